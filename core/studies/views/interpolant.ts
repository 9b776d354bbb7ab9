import type { FieldView } from './types.ts';

/** A plane vector field between its samples; null outside the domain. */
export type Interpolant = (x: number, y: number) => readonly [number, number] | null;

const BUCKETS = 96;

/** Linear on the view's triangles, which a grid of buckets finds. */
export function interpolantOf(
  { axes, positions, triangles }: FieldView,
  u: Float32Array,
  v: Float32Array,
): Interpolant {
  const bucketOf = (value: number, axis: number): number => {
    const { low, high } = axes[axis];
    return Math.max(0, Math.min(BUCKETS - 1, Math.floor(((value - low) / (high - low)) * BUCKETS)));
  };
  const columns = Int32Array.from(u, (_, i) => bucketOf(positions[2 * i], 0));
  const rows = Int32Array.from(u, (_, i) => bucketOf(positions[2 * i + 1], 1));
  const buckets = Array.from({ length: BUCKETS ** 2 }, (): number[] => []);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [triangles[t], triangles[t + 1], triangles[t + 2]];
    const [right, top] = [Math.max(columns[a], columns[b], columns[c]), Math.max(rows[a], rows[b], rows[c])];
    for (let j = Math.min(rows[a], rows[b], rows[c]); j <= top; j++) {
      for (let i = Math.min(columns[a], columns[b], columns[c]); i <= right; i++) buckets[j * BUCKETS + i].push(t);
    }
  }
  return (x, y) => {
    for (const t of buckets[bucketOf(y, 1) * BUCKETS + bucketOf(x, 0)] ?? []) {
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
