import { expect, test } from 'vitest';
import { overlayMarks, withOverlays } from '../../core/figures/plots/overlay.ts';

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
