import { expect, test } from 'vitest';
import { layOut } from '../../core/figures/chart/layout.ts';
import { overlayMarks, withOverlays } from '../../core/figures/plots/overlay.ts';
import { uncrowded } from '../../renderer/panels/chart/crowds.ts';

test('a long joined table is a line alone, and the axes make room for it', () => {
  const columns = [{ name: 't', values: [...Array(501).keys()] }];
  const { marks, key } = overlayMarks(
    { title: '', columns, warnings: [] },
    { tableId: 1, x: 0, y: 0, joined: true },
    0,
  );
  expect([marks.map(({ kind }) => kind), key.shape]).toEqual([['line'], undefined]);
  const axis = { title: '', range: [0, 1] as const };
  expect(withOverlays({ x: axis, y: axis, marks: [] }, marks).y.range[1]).toBeGreaterThan(500);
});

test('a cloud of rows hides no special point, and costs the window only what its frame can show', () => {
  const columns = [{ name: 't', values: Array.from({ length: 50_000 }, (_, i) => i / 50_000) }];
  const { marks } = overlayMarks({ title: '', columns, warnings: [] }, { tableId: 1, x: 0, y: 0 }, 0);
  const axis = { title: '', range: [0, 1] };
  const point = { kind: 'marker', at: [0.5, 0.5], shape: 'circle', size: 6, ink: 'text', label: 'LP1' };
  const scene = withOverlays({ x: axis, y: axis, marks: [point] }, marks);
  const drawn = uncrowded(scene.marks, layOut(scene, { x: [0, 1], y: [0, 1] }, { width: 400, height: 300 }));
  expect(drawn[0]).toEqual({
    kind: 'marker',
    at: [0, 0],
    size: 2,
    shape: 'circle',
    ink: 'textMuted',
    fill: 'textMuted',
  });
  expect(drawn.at(-1)).toBe(point);
  expect(drawn.length).toBeGreaterThan(100);
  expect(drawn.length).toBeLessThan(300);
});
