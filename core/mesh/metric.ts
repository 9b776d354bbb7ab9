/** Of a matrix of order 1, 2 or 3. */
export function determinant(m: readonly number[]): number {
  if (m.length === 1) return m[0];
  if (m.length === 4) return m[0] * m[3] - m[1] * m[2];
  return m[0] * cofactor(m, 0, 0) + m[1] * cofactor(m, 0, 1) + m[2] * cofactor(m, 0, 2);
}

export function cofactor(m: readonly number[], row: number, column: number): number {
  if (m.length === 1) return 1;
  if (m.length === 4) return (row === column ? 1 : -1) * m[2 * (1 - row) + 1 - column];
  const entry = (i: number, j: number): number => m[3 * ((row + i) % 3) + ((column + j) % 3)];
  return entry(1, 1) * entry(2, 2) - entry(1, 2) * entry(2, 1);
}
