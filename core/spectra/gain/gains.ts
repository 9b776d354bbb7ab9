import type { Complex } from '../../linalg/complex.ts';
import type { Operator, Work } from '../pseudo/operator.ts';
import type { Demand, Optimum } from './optimum.ts';

export type Interval = readonly [low: number, high: number];

/** The largest gain at one time or frequency. */
export interface Sample {
  readonly at: number;
  readonly gain: number;
  /** The derivative of its logarithm. */
  readonly slope: number;
  /** At a frequency ω, about the eigenvalue that is nearest to iω. */
  readonly pole?: Complex;
}

/** The input and the output are complex, in the true components, and have all their unknowns. */
export type Optimal = Sample & Optimum;

/** The gains of one operator along the time or the frequency. A `start` is as an `input` is. */
export interface Gains extends Disposable {
  readonly operator: Operator;
  at(where: number, demand: Demand): Work<Optimal>;
}
