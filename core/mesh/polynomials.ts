import type { Table } from '../linalg/element-matrix.ts';

/** A quadrature rule on [−1, 1]. */
export interface Rule {
  readonly points: readonly number[];
  readonly weights: readonly number[];
}

/** P₀(x) … P_degree(x), by the three-term recurrence. */
function legendre(degree: number, x: number): number[] {
  const values = [1, x];
  for (let k = 1; k < degree; k++) values.push(((2 * k + 1) * x * values[k] - k * values[k - 1]) / (k + 1));
  return values.slice(0, degree + 1);
}

function remembered<T>(make: (count: number) => T): (count: number) => T {
  const known: T[] = [];
  return (count) => (known[count] ??= make(count));
}

/** Polishes each guess by Newton's method, and makes the result exactly symmetric about 0. */
function symmetricRoots(count: number, guess: (i: number) => number, step: (x: number) => number): number[] {
  const roots = Array.from({ length: count }, (_, i) => {
    let x = guess(i);
    for (let iteration = 0; iteration < 12; iteration++) x -= step(x);
    return x;
  });
  return roots.map((x, i) => (x - roots[count - 1 - i]) / 2);
}

/** The zeros of P_count; exact to degree 2·count − 1. */
export const gauss = remembered((count): Rule => {
  const slope = (x: number): number => {
    const p = legendre(count, x);
    return (count * (p[count - 1] - x * p[count])) / (1 - x * x);
  };
  const points = symmetricRoots(
    count,
    (i) => -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5)),
    (x) => legendre(count, x)[count] / slope(x),
  );
  return { points, weights: points.map((x) => 2 / ((1 - x * x) * slope(x) ** 2)) };
});

/** The zeros of (1 − x²)P′_n with n = count − 1; exact to degree 2·count − 3. */
export const gaussLobatto = remembered((count): Rule => {
  const n = count - 1;
  const points = symmetricRoots(
    count,
    (i) => -Math.cos((Math.PI * i) / n),
    (x) => {
      const p = legendre(n, x);
      return (x * p[n] - p[n - 1]) / (count * p[n]);
    },
  );
  return { points, weights: points.map((x) => 2 / (n * count * legendre(n, x)[n] ** 2)) };
});

/** The Lagrange polynomials of `nodes` at `points`: one table for each derivative from 0 to `highest`. */
export function lagrangeTables(nodes: readonly number[], points: readonly number[], highest: number): Table[] {
  const functions = nodes.length;
  const tables = Array.from({ length: highest + 1 }, () => new Float64Array(points.length * functions));
  const derivatives = new Float64Array(highest + 1);
  points.forEach((x, point) => {
    for (let i = 0; i < functions; i++) {
      derivatives.fill(0)[0] = 1;
      for (let j = 0; j < functions; j++) {
        if (j === i) continue;
        // Leibniz's rule for one more factor (x − x_j)/(x_i − x_j).
        const gap = nodes[i] - nodes[j];
        for (let k = highest; k > 0; k--)
          derivatives[k] = (derivatives[k] * (x - nodes[j]) + k * derivatives[k - 1]) / gap;
        derivatives[0] *= (x - nodes[j]) / gap;
      }
      for (let k = 0; k <= highest; k++) tables[k][point * functions + i] = derivatives[k];
    }
  });
  return tables.map((values) => ({ points: points.length, functions, values }));
}

/** Takes values at `count` Gauss–Lobatto nodes to Legendre coefficients, scaled so that squares add to the mean square. */
export const legendreTransform = remembered((count): Table => {
  const rule = gauss(count);
  const [lagrange] = lagrangeTables(gaussLobatto(count).points, rule.points, 0);
  const values = new Float64Array(count * count);
  rule.points.forEach((x, q) => {
    legendre(count - 1, x).forEach((p, k) => {
      const factor = (Math.sqrt(2 * k + 1) * p * rule.weights[q]) / 2;
      for (let i = 0; i < count; i++) values[k * count + i] += factor * lagrange.values[q * count + i];
    });
  });
  return { points: count, functions: count, values };
});
