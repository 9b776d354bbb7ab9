/** Dense real linear algebra on arrays of rows, which shares nothing with the product. */
export const identity = (n) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => +(i === j)));
export const times = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));
export const combine = (s, a, t = 0, b = a) => a.map((row, i) => row.map((x, j) => s * x + t * b[i][j]));
const size = (a) => Math.hypot(...a.flat());

/** The real form of re + i·im. */
export const embed = (re, im) => [
  ...re.map((row, i) => [...row, ...im[i].map((x) => -x)]),
  ...re.map((row, i) => [...im[i], ...row]),
];

export function inverse(a) {
  const n = a.length;
  const rows = a.map((row, i) => [...row, ...identity(n)[i]]);
  for (let k = 0; k < n; k++) {
    const best = rows.reduce((p, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[p][k]) ? i : p), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    rows[k] = rows[k].map((x) => x / rows[k][k]);
    for (let i = 0; i < n; i++) if (i !== k) rows[i] = rows[i].map((x, j) => x - rows[i][k] * rows[k][j]);
  }
  return rows.map((row) => row.slice(n));
}

/** By Taylor's series and squaring. */
function exponential(a, t) {
  const squarings = Math.max(0, Math.ceil(Math.log2(2 * size(a) * t)));
  const one = identity(a.length);
  let sum = one;
  for (let k = 14; k > 0; k--) sum = combine(1, one, t / 2 ** squarings / k, times(a, sum));
  for (let k = 0; k < squarings; k++) sum = times(sum, sum);
  return sum;
}

/** The square of the largest singular value, by one-sided Jacobi rotations. */
function gainOf(a) {
  const rows = a.map((row) => [...row]);
  const dot = (x, y) => x.reduce((sum, entry, k) => sum + entry * y[k], 0);
  for (let sweep = 0; sweep < 12; sweep++) {
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j < i; j++) {
        const [x, y] = [rows[i], rows[j]];
        const angle = Math.atan2(2 * dot(x, y), dot(y, y) - dot(x, x)) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        [rows[i], rows[j]] = [x.map((v, k) => c * v - s * y[k]), y.map((v, k) => c * v + s * x[k])];
      }
    }
  }
  return Math.max(...rows.map((row) => dot(row, row)));
}

export const growthOf = (a) => (t) => gainOf(exponential(a, t));

/** Of the matrix re + i·im. */
export const responseOf =
  (re, im = combine(0, re)) =>
  (omega) =>
    gainOf(inverse(embed(combine(-1, re), combine(omega, identity(re.length), -1, im))));
