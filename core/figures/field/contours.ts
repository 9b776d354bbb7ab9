import { linearTicks } from '../chart/ticks.ts';
import type { Range, Triangulation } from './ranges.ts';

/** Round values strictly inside the range: a contour at an extreme would only trace rounding errors. */
export function contourLevels({ low, high }: Range, count = 14): number[] {
  const margin = (high - low) / 1000;
  return linearTicks([low + margin, high - margin], count).map((tick) => tick.value);
}

/** Marching triangles: x₁, y₁, x₂, y₂ for each piece, level by level. `levels` ascend. */
export function contourSegments(
  { positions, triangles }: Triangulation,
  values: Float32Array,
  levels: readonly number[],
): Float32Array[] {
  // How many levels each sample has reached. Most triangles have one count at all corners, and are passed at once.
  const bands = new Uint16Array(values.length);
  for (let i = 0, band = 0; i < values.length; i++) {
    while (band < levels.length && values[i] >= levels[band]) band++;
    while (band > 0 && values[i] < levels[band - 1]) band--;
    bands[i] = band;
  }

  const segments = levels.map((): number[] => []);
  const cross = (from: number, to: number, index: number): void => {
    if (bands[from] > index === bands[to] > index) return;
    const share = (levels[index] - values[from]) / (values[to] - values[from]);
    segments[index].push(
      positions[2 * from] + share * (positions[2 * to] - positions[2 * from]),
      positions[2 * from + 1] + share * (positions[2 * to + 1] - positions[2 * from + 1]),
    );
  };
  for (let t = 0; t < triangles.length; t += 3) {
    const a = triangles[t];
    const b = triangles[t + 1];
    const c = triangles[t + 2];
    if (bands[a] === bands[b] && bands[b] === bands[c]) continue;
    if (!Number.isFinite(values[a] + values[b] + values[c])) continue;
    const end = Math.max(bands[a], bands[b], bands[c]);
    for (let index = Math.min(bands[a], bands[b], bands[c]); index < end; index++) {
      cross(a, b, index);
      cross(b, c, index);
      cross(c, a, index);
    }
  }
  return segments.map((pieces) => new Float32Array(pieces));
}
