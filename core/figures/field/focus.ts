/** The part of a large domain that is worth a look, and a field within a part. */
import type { FieldView } from '../../studies/views/types.ts';
import { extremesOverPhases, uniformValue } from './ranges.ts';
import type { Part } from './scalars.ts';
import type { Box, Camera } from './viewport.ts';

/** The action is what lies between these shares of ∫|∇f|², along each axis. */
const QUANTILES = [0.2, 0.8];
/** The view is so many times as large as the action. */
const SURROUNDINGS = 5;
/** A view that magnifies less than this is not worth the loss of the walls. */
const LEAST_ZOOM = 4;
const MOST_ZOOM = 200;

/** ∫|∇f|² over each triangle. */
function roughnessOf({ positions, triangles, components }: FieldView): Float64Array {
  return new Float64Array(triangles.length / 3).map((_, t) => {
    const [a, b, c] = [triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]];
    const [bx, by] = [positions[2 * b] - positions[2 * a], positions[2 * b + 1] - positions[2 * a + 1]];
    const [cx, cy] = [positions[2 * c] - positions[2 * a], positions[2 * c + 1] - positions[2 * a + 1]];
    let sum = 0;
    for (const { values } of components) {
      const [toB, toC] = [values[b] - values[a], values[c] - values[a]];
      sum += (toB * cy - toC * by) ** 2 + (toC * bx - toB * cx) ** 2;
    }
    const integral = sum / (2 * Math.abs(bx * cy - by * cx));
    return Number.isFinite(integral) ? integral : 0;
  });
}

/**
 * Where a state varies, if that is in a small part of the domain, as round a body in a stream; else null. The domain is
 * shrunk toward that place, which so keeps the room that it was given for a wake.
 */
export function focusOf(view: FieldView): Camera | null {
  const extremes = extremesOverPhases(view, 'magnitude');
  if (extremes === null || uniformValue(extremes) !== null) return null;
  const roughness = roughnessOf(view);
  const total = roughness.reduce((sum, part) => sum + part, 0);
  const spans = view.axes.map(({ low, high }, axis) => {
    const bins = new Float64Array(10 * SURROUNDINGS * MOST_ZOOM);
    roughness.forEach((part, t) => {
      const share = (view.positions[2 * view.triangles[3 * t] + axis] - low) / (high - low);
      bins[Math.max(0, Math.min(Math.floor(share * bins.length), bins.length - 1))] += part;
    });
    for (let k = 1; k < bins.length; k++) bins[k] += bins[k - 1];
    return QUANTILES.map((share) => bins.findIndex((sum) => sum >= share * total) / bins.length);
  });
  const zoom = Math.min(1 / (SURROUNDINGS * Math.max(...spans.map(([from, to]) => to - from))), MOST_ZOOM);
  if (!(total > 0 && zoom >= LEAST_ZOOM)) return null;
  const [x, y] = spans.map(([from, to]) => (from + to) / 2).map((place) => place + (0.5 - place) / zoom);
  return { centre: [x, y], zoom };
}

/** What a camera sees in a frame of the domain's own shape. */
export function boxOf({ axes }: FieldView, { centre, zoom }: Camera): Box {
  const [x, y] = axes.map(({ low, high }, axis) => ({
    low: low + (high - low) * (centre[axis] - 0.5 / zoom),
    high: low + (high - low) * (centre[axis] + 0.5 / zoom),
  }));
  return [x, y];
}

/** The triangles that reach into a box, with no values elsewhere. All of the view if there is nothing to see there. */
export function cropped(view: FieldView, part: Part, box: Box | null): FieldView {
  if (!box || box.every(({ low, high }, k) => low <= view.axes[k].low && high >= view.axes[k].high)) return view;
  const { positions } = view;
  // A bit for each side of the box that a sample lies beyond.
  const beyond = new Uint8Array(positions.length / 2).map((_, i) =>
    box.reduce(
      (bits, { low, high }, k) => 4 * bits + 2 * +(positions[2 * i + k] < low) + +(positions[2 * i + k] > high),
      0,
    ),
  );
  const triangles = view.triangles.filter((_, i, all) => {
    const first = i - (i % 3);
    return (beyond[all[first]] & beyond[all[first + 1]] & beyond[all[first + 2]]) === 0;
  });
  const components = view.components.map((component) => {
    const values = new Float32Array(beyond.length).fill(NaN);
    for (const i of triangles) values[i] = component.values[i];
    return { ...component, values };
  });
  const extremes = extremesOverPhases({ components }, part);
  return extremes && uniformValue(extremes) === null ? { ...view, triangles, components } : view;
}
