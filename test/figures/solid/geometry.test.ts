import { describe, expect, it } from 'vitest';
import { bodyOf } from '../../../core/figures/solid/body.ts';
import { eyeOf, framingOf } from '../../../core/figures/solid/camera.ts';
import { layoutOf } from '../../../core/figures/solid/layout.ts';
import { isWave } from '../../../core/figures/solid/look.ts';
import { paint } from '../../../core/figures/solid/painting.ts';
import { extentOf, rulersOf } from '../../../core/figures/solid/rulers.ts';
import { contentsOf, stageOf } from '../../../core/figures/solid/solid.ts';
import { added, areaVector, dot, lengthOf, unit } from '../../../core/figures/solid/vectors.ts';
import { lineView, planeView } from './views.ts';

const { PI, abs, cos, sin, hypot, atan2 } = Math;

function solidOf(view, { isWave = true, cutaway = false, level = 0.5, phase = 0, wavelengths = 1, style = undefined }) {
  const stage = stageOf(bodyOf(view, { part: 0, isWave, wavelengths }), { cutaway, style });
  return { stage, ...contentsOf(stage, level, phase) };
}

const cornersOf = (shells) =>
  shells.flatMap(({ points, polygons }) => polygons.map((polygon) => polygon.map((point) => points[point])));

/** By the divergence theorem, so it is right only if the shells are closed and face outward. */
const volumeOf = (...shells) =>
  cornersOf(shells).reduce((sum, corners) => sum + dot(added(corners[0], [3, 5, 7]), areaVector(corners)) / 6, 0);

const worst = (points, error) => points.reduce((most, point) => Math.max(most, abs(error(point))), 0);

const RING = (s, t) => [(1 + s) * cos(2 * PI * t), (1 + s) * sin(2 * PI * t)];

describe('isosurfaces', () => {
  it('revolves a circle into a torus', () => {
    const field = (r, z) => [2 - (r - 2) ** 2 - z ** 2, 0] as const;
    const view = planeView({ r: [1, 3], z: [-1, 1] }, { theta: 3 }, (s, t) => [1 + 2 * s, 2 * t - 1], field);
    const { lobes } = solidOf(view, { isWave: false, level: 0.75 });
    expect(lobes.map(({ level }) => level)).toEqual([expect.closeTo(1.5, 2)]);
    const [surface, caps] = lobes[0].shells;
    expect(caps.polygons).toEqual([]);
    expect(worst(surface.points, ([x, y, z]) => hypot(hypot(x, y) - 2, z) - Math.SQRT1_2)).toBeLessThan(0.01);
    expect(volumeOf(surface) / (2 * PI ** 2)).toBeCloseTo(1, 1);
    const outward = ([x, y, z]) => unit([x * (1 - 2 / hypot(x, y)), y * (1 - 2 / hypot(x, y)), z]);
    expect(
      worst([...surface.points.keys()], (k) => 1 - dot(surface.normals[k], outward(surface.points[k]))),
    ).toBeLessThan(0.01);
    // Euler's characteristic of a torus is 0.
    const sides = surface.polygons.reduce((sum, polygon) => sum + polygon.length, 0);
    expect(surface.points.length - sides / 2 + surface.polygons.length).toBe(0);
  });

  it.each([1, -2])('winds the wave m = %i round a pipe in the right sense', (m) => {
    const view = lineView({ r: [0, 1] }, { theta: m, z: 2 }, (r) => [0.6 * r, 0.8 * r]);
    const { stage, lobes } = solidOf(view, { phase: 0.7 });
    const [, y0, z0] = stage.body.layout.place(1, 0, 0);
    expect(lobes.map(({ level }) => level)).toEqual([expect.closeTo(0.5), expect.closeTo(-0.5)]);
    for (const { level, shells } of lobes) {
      const exact = ([x, y, z]) => hypot(y, z) * cos(m * (atan2(z, y) - atan2(z0, y0)) + 2 * x + 0.7 + atan2(4, 3));
      expect(worst(shells[0].points, (point) => exact(point) - level)).toBeLessThan(0.01);
      // The length π times ∫(1 − 1/(4 cos² θ))/2 dθ over |θ| < π/3.
      expect(volumeOf(...shells) / (PI * (PI / 3 - Math.sqrt(3) / 4))).toBeCloseTo(1, 1);
    }
  });

  it('draws an oblique wave in a channel, in right-handed axes', () => {
    const view = lineView({ y: [-1, 1] }, { x: 1, z: 2 }, (y) => [1 - y * y, 0]);
    const [{ shells }] = solidOf(view, {}).lobes;
    // Up is y and right is x, so z points at the viewer.
    expect(worst(shells[0].points, ([x, back, y]) => (1 - y * y) * cos(x - 2 * back) - 0.5)).toBeLessThan(0.012);
    expect(volumeOf(...shells)).toBeGreaterThan(1);
  });

  it('has none for a field that is constant', () => {
    expect(
      solidOf(
        lineView({ z: [0, 1] }, { x: 3 }, () => [4, 0]),
        { isWave: false },
      ).lobes,
    ).toEqual([]);
  });

  it('takes disturbances for waves, but not the sensitivity', () => {
    const mode = { re: 0, im: 1 };
    const requests = [{}, { mode }, { shape: 'optimal' }, { mode, shape: 'sensitivity' }] as const;
    expect(requests.map(isWave)).toEqual([false, true, true, false]);
  });
});

describe('bodies', () => {
  const ring = planeView({ x: [-2, 2], y: [-2, 2] }, { z: PI }, RING, (x, y) => [sin(2 * x) * cos(y), 0], 90);

  it('thins a domain with a hole, and keeps its walls and its field', () => {
    const { stage, lobes } = solidOf(ring, {});
    expect(stage.body.section.triangles.length).toBeLessThan(ring.triangles.length / 5);
    expect(volumeOf(stage.skin) / (6 * PI)).toBeCloseTo(1, 2);
    const [{ level, shells }] = lobes;
    expect(worst(shells[0].points, ([x, back, y]) => sin(2 * x) * cos(y) * cos(PI * back) - level)).toBeLessThan(0.04);
    // Two circles at each end, and no seam.
    const length = stage.outline.reduce((sum, [from, to]) => sum + lengthOf(added(to, from, -1)), 0);
    expect(length / (12 * PI)).toBeCloseTo(1, 2);
  });

  it('cuts a quarter out of a revolved body', () => {
    const { stage } = solidOf(
      lineView({ r: [1, 2] }, { z: PI }, (r) => [r, 0]),
      { cutaway: true },
    );
    expect(volumeOf(stage.skin) / (0.75 * 6 * PI)).toBeCloseTo(1, 2);
  });

  it('cuts an extruded body down to where the field is strongest', () => {
    const view = lineView({ z: [0, 1] }, { x: PI, y: PI }, (z) => [1 - abs(z - 0.3), 0]);
    const { stage } = solidOf(view, { cutaway: true });
    expect(volumeOf(stage.skin) / 4).toBeCloseTo(1 - 0.7 / 2, 1);
  });

  it('draws only a part of a very long wave', () => {
    expect(layoutOf(lineView({ y: [0, 1] }, { x: 1e-9 }, () => [1, 0])).directions[1].high).toBe(40);
  });
});

describe('flat drawings', () => {
  const view = lineView({ z: [0, 1] }, { x: PI, y: PI }, (z) => [sin(PI * z), 0]);
  const room = { width: 400, height: 300 };

  it('paints just the faces and edges of a box that show', () => {
    const { stage, ...contents } = solidOf(view, { style: 'faces' });
    const camera = { azimuth: 30, elevation: 25 };
    const eye = eyeOf(camera);
    const { view: visible } = framingOf(extentOf(stage.body.layout), camera, room);
    const marks = paint(stage, contents, eye, visible, { bands: null, wall: [200, 200, 200] });
    const areas = marks.filter((mark) => mark.kind === 'area');
    expect(new Set(areas.map(({ ink }) => ink)).size).toBe(3);
    const covered = areas.reduce((sum, { rings }) => sum + areaVector(rings[0].map(([x, y]) => [x, y, 0]))[2] / 2, 0);
    expect(covered).toBeCloseTo(dot([2, -2, 4], eye.toward), 3);
    const { points } = marks.find((mark) => mark.kind === 'line');
    const drawn = points.slice(1).reduce((sum, [x, y], k) => sum + (hypot(x - points[k][0], y - points[k][1]) || 0), 0);
    const nine = [2, 2, 1].reduce((sum, side, k) => sum + 3 * side * hypot(eye.right[k], eye.up[k]), 0);
    expect(drawn / nine).toBeCloseTo(1, 1);
  });

  it('has finite axes from every side', () => {
    for (const layout of [view, lineView({ r: [0, 1] }, { z: 1 }, () => [1, 0])].map((each) => layoutOf(each))) {
      for (const elevation of [-90, -40, 0, 25, 90]) {
        for (let azimuth = 0; azimuth < 360; azimuth += 30) {
          const { pixel } = framingOf(extentOf(layout), { azimuth, elevation }, room);
          const { lines, labels } = rulersOf(layout, eyeOf({ azimuth, elevation }), pixel);
          expect([...lines.flat(2), ...labels.flatMap(({ at }) => at)].every(Number.isFinite)).toBe(true);
          expect(labels.filter(({ isName }) => isName).length).toBeGreaterThanOrEqual(2);
        }
      }
    }
  });
});
