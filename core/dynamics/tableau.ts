import type { Complex } from '../linalg/complex.ts';
import { eigen } from '../linalg/small/eigen.ts';
import { factorDense } from '../linalg/small/lu.ts';
import { join, split, unitVector } from '../linalg/vector.ts';

/**
 * The Radau IIA method with s stages, of order 2s − 1: the polynomial u of degree s with u(0) = x that satisfies the
 * equations at the nodes. Its unknowns are Zᵢ = u(cᵢ) − x, and h u′(cᵢ) = Σ Dᵢⱼ Zⱼ.
 */
export interface Tableau {
  readonly nodes: readonly number[];
  /** The rows of D. */
  readonly slopes: readonly Float64Array[];
  /** The real eigenvalue of D, and then one of each complex pair. */
  readonly shifts: readonly Complex[];
  /** The rows of T and of T⁻¹, where T⁻¹DT multiplies by each shift: one real row, then a pair for each complex one. */
  readonly toStages: readonly Float64Array[];
  readonly fromStages: readonly Float64Array[];
  /** Where the defect of u is measured, with the weights of the Zⱼ in u and in h u′ there. */
  readonly probes: readonly { readonly at: number; readonly values: Float64Array; readonly slopes: Float64Array }[];
}

/** The weights of the Zⱼ in u(θ) − x. */
export function valueWeights(nodes: readonly number[], theta: number): Float64Array {
  const weights = new Float64Array(nodes.length);
  for (let j = 0; j < nodes.length; j++) {
    let weight = theta / nodes[j];
    for (let m = 0; m < nodes.length; m++) if (m !== j) weight *= (theta - nodes[m]) / (nodes[j] - nodes[m]);
    weights[j] = weight;
  }
  return weights;
}

/** Those in h u′(θ), by the product rule. */
function slopeWeights(nodes: readonly number[], theta: number): Float64Array {
  return Float64Array.from(nodes, (own, j) => {
    let [value, slope] = [theta / own, 1 / own];
    nodes.forEach((other, m) => {
      if (m === j) return;
      slope = (slope * (theta - other) + value) / (own - other);
      value *= (theta - other) / (own - other);
    });
    return slope;
  });
}

/** The zeros of Pₛ − Pₛ₋₁ on [0, 1], by Newton's method from Chebyshev's. */
function radauNodes(s: number): number[] {
  return Array.from({ length: s }, (_, k) => {
    let y = Math.cos((2 * Math.PI * (s - 1 - k)) / (2 * s - 1));
    for (let iteration = 0; iteration < 12 && k < s - 1; iteration++) {
      let [lower, upper] = [1, y];
      for (let m = 2; m <= s; m++) [lower, upper] = [upper, ((2 * m - 1) * y * upper - (m - 1) * lower) / m];
      y -= ((upper - lower) * (1 + y)) / (s * (upper + lower));
    }
    return (1 + y) / 2;
  });
}

function build(s: number): Tableau {
  const nodes = radauNodes(s);
  const slopes = nodes.map((node) => slopeWeights(nodes, node));
  const transposed = (lines: readonly Float64Array[]): Float64Array[] =>
    lines.map((_, i) => Float64Array.from(lines, (line) => line[i]));
  const { values, vector } = eigen(s, join(...transposed(slopes)));
  const chosen = [...values.keys()].filter((k) => values[k].im >= 0).sort((a, b) => values[a].im - values[b].im);
  // With v = a + ib, the vector Re(w v) has the coordinates Re w and Im w along a and −b.
  const columns = chosen.flatMap((k) => {
    const [re, im] = split(vector(k), s);
    return values[k].im === 0 ? [re] : [re, im.map((entry) => -entry)];
  });
  const factors = factorDense(s, join(...columns));
  const middle = (s - 1) / 2;
  return {
    nodes,
    slopes,
    shifts: chosen.map((k) => values[k]),
    toStages: transposed(columns),
    fromStages: transposed(nodes.map((_, j) => factors.solve(unitVector(s, j)))),
    probes: [0, (nodes[middle - 1] + nodes[middle]) / 2].map((at) => ({
      at,
      values: valueWeights(nodes, at),
      slopes: slopeWeights(nodes, at),
    })),
  };
}

const known = new Map<number, Tableau>();

/** For an odd number of stages, from 3. */
export function radau(stages: number): Tableau {
  const tableau = known.get(stages) ?? build(stages);
  known.set(stages, tableau);
  return tableau;
}
