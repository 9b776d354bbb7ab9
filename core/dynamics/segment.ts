import { radau, valueWeights } from './tableau.ts';

/** One step's polynomial, which is the solution from `t` to `end`. A switch may end it before t + h. */
export type Segment = {
  readonly t: number;
  readonly h: number;
  readonly end: number;
  readonly x: Float64Array;
  /** The Zⱼ of the tableau, end to end. */
  readonly stages: Float64Array;
};

/** out[at…] = base + factor·Σ weightsⱼ·(the j-th vector of the stack); returns out. */
export function combine(
  out: Float64Array,
  at: number,
  base: Float64Array | null,
  factor: number,
  weights: Float64Array,
  stack: Float64Array,
): Float64Array {
  const count = weights.length;
  const n = stack.length / count;
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < count; j++) sum += weights[j] * stack[j * n + i];
    out[at + i] = base ? base[i] + factor * sum : factor * sum;
  }
  return out;
}

export function stateAt({ t, h, x, stages }: Segment, time: number): Float64Array {
  const weights = valueWeights(radau(stages.length / x.length).nodes, time === t + h ? 1 : (time - t) / h);
  return combine(new Float64Array(x.length), 0, x, 1, weights, stages);
}
