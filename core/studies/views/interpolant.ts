import type { FieldView } from './types.ts';

/** A plane vector field between its samples; null outside the domain. */
export type Interpolant = (x: number, y: number) => readonly [number, number] | null;

const BUCKETS = 96;

/** Linear on the view's triangles, which a grid of buckets finds. It ends a bucket beyond the view's axes. */
export function interpolantOf(
  { axes, positions, triangles }: FieldView,
  u: Float32Array,
  v: Float32Array,
): Interpolant {
  const bucketOf = (value: number, axis: number): number => {
    const { low, high } = axes[axis];
    return Math.max(-1, Math.min(BUCKETS, Math.floor(1 + ((value - low) / (high - low)) * (BUCKETS - 2))));
  };
  const columns = Int32Array.from(u, (_, i) => bucketOf(positions[2 * i], 0));
  const rows = Int32Array.from(u, (_, i) => bucketOf(positions[2 * i + 1], 1));
  const buckets = Array.from({ length: BUCKETS ** 2 }, (): number[] => []);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [triangles[t], triangles[t + 1], triangles[t + 2]];
    const [right, top] = [Math.max(columns[a], columns[b], columns[c]), Math.max(rows[a], rows[b], rows[c])];
    const [left, bottom] = [Math.min(columns[a], columns[b], columns[c]), Math.min(rows[a], rows[b], rows[c])];
    for (let j = Math.max(bottom, 0); j <= Math.min(top, BUCKETS - 1); j++) {
      for (let i = Math.max(left, 0); i <= Math.min(right, BUCKETS - 1); i++) buckets[j * BUCKETS + i].push(t);
    }
  }
  return (x, y) => {
    const [column, row] = [bucketOf(x, 0), bucketOf(y, 1)];
    if (column < 0 || column === BUCKETS) return null;
    for (const t of buckets[row * BUCKETS + column] ?? []) {
      const a = triangles[t];
      const b = triangles[t + 1];
      const c = triangles[t + 2];
      const bx = positions[2 * b] - positions[2 * a];
      const by = positions[2 * b + 1] - positions[2 * a + 1];
      const cx = positions[2 * c] - positions[2 * a];
      const cy = positions[2 * c + 1] - positions[2 * a + 1];
      const px = x - positions[2 * a];
      const py = y - positions[2 * a + 1];
      const s = (px * cy - py * cx) / (bx * cy - by * cx);
      const r = (bx * py - by * px) / (bx * cy - by * cx);
      if (s >= -1e-6 && r >= -1e-6 && s + r <= 1 + 1e-6) {
        return [u[a] + s * (u[b] - u[a]) + r * (u[c] - u[a]), v[a] + s * (v[b] - v[a]) + r * (v[c] - v[a])];
      }
    }
    return null;
  };
}
