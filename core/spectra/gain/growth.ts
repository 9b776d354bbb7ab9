import { ProblemError } from '../../discretise/system.ts';
import { fromFields, toFields } from '../../discretise/units.ts';
import { complex, modulus } from '../../linalg/complex.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import { dot, join, weighted } from '../../linalg/vector.ts';
import type { Operator, Work } from '../pseudo/operator.ts';
import { Admissible } from './admissible.ts';
import type { Gains, Optimal } from './gains.ts';
import { optimumOf, type Demand, type Transfer } from './optimum.ts';
import { Propagator, ShiftTooLow, type Inverted } from './propagator.ts';

/** The product σt at which Krylov spaces of a diffusion are smallest. */
const SHIFT_TIMES_TIME = 8.03;
const MOST_SHIFTS = 5;
const LARGEST_GAIN = 1e60;

/** Of the fastest process that could make a peak. */
export function peakRate({ linearisation, rate }: Operator): number {
  return Math.max(rate, ...(linearisation.eigensystem?.().values.map(modulus) ?? []));
}

/** ‖exp(tA)‖² over the disturbances that meet the constraints, at one real factorisation for each time. */
export class Growth implements Gains {
  readonly operator: Operator;
  private readonly admissible: Admissible;
  /** The shift stays above the growth rates, and near the frequencies of waves. */
  private leastShift: number;
  private readonly dualWeights: Float64Array;

  constructor(operator: Operator, until: number) {
    const { oscillation, growth } = operator.linearisation.timeScales();
    this.operator = operator;
    this.leastShift = Math.max(0.51 * oscillation, 1.51 * growth);
    this.dualWeights = dualWeightsOf(operator);
    this.admissible = new Admissible(operator, Math.max(peakRate(operator), 1 / until));
  }

  *at(time: number, demand: Demand): Work<Optimal> {
    for (let attempt = 1; ; attempt++) {
      const shift = Math.max(SHIFT_TIMES_TIME / time, this.leastShift);
      try {
        return yield* this.withShift({ shift, isTentative: attempt < MOST_SHIFTS }, time, demand);
      } catch (error) {
        if (!(error instanceof ShiftTooLow)) throw error;
        this.leastShift = 4 * shift;
      }
    }
  }

  [Symbol.dispose](): void {
    this.admissible[Symbol.dispose]();
  }

  private *withShift(choice: Pick<Inverted, 'shift' | 'isTentative'>, time: number, demand: Demand): Work<Optimal> {
    const { operator, admissible } = this;
    const { system, linearisation, energy, isReal } = operator;
    using resolvent = operator.resolventAt(complex(choice.shift));
    const common = { algebra: system.algebra, size: system.size, complex: !isReal, ...choice };
    const seen = (x: Float64Array): Float64Array => (operator.isDefinite ? operator.restrict(x) : x);
    const direct = new Propagator({ ...common, apply: resolvent.apply, gram: energy.gram });
    const adjoint = new Propagator({
      ...common,
      apply: (x) => seen(resolvent.transposed(x)),
      gram: { apply: (x) => weighted(this.dualWeights, x) },
    });
    const transfer: Transfer = {
      complex: !isReal,
      forward: (input, tolerance) => direct.advance(input, time, tolerance),
      *backward(dual: Float64Array, tolerance: number) {
        return (yield* adjoint.advance(seen(dual), time, tolerance)).vector;
      },
      represent: (dual, tolerance) => admissible.represent(dual, tolerance),
    };
    const start = demand.start && fromFields(linearisation, demand.start).subarray(0, (isReal ? 1 : 2) * system.size);
    const optimum = yield* optimumOf(operator, transfer, { ...demand, start });
    if (!(optimum.gain < LARGEST_GAIN)) {
      throw new ProblemError(
        `Disturbances gain more than 1e60 by the time ${Number(time.toPrecision(3))}. Choose a shorter \`until\`.`,
      );
    }
    const [input, output] = [optimum.input, optimum.output]
      .map((x) => admissible.completed(x))
      .map((x) => toFields(linearisation, isReal ? join(x, new Float64Array(x.length)) : x));
    return { ...optimum, at: time, input, output };
  }
}

/** A diagonal stand-in for G⁻¹, which weighs each field about as the energy does. */
function dualWeightsOf(operator: Operator): Float64Array {
  const { blocks, weights, size } = operator.system;
  const random = randomVector((operator.isReal ? 1 : 2) * size, randomStream(53));
  const densities = blocks.map(({ start, end }) => {
    const part = random.map((entry, i) => (i % size >= start && i % size < end ? entry : 0));
    return dot(part, operator.energy.gram.apply(part)) / dot(part, weighted(weights, part));
  });
  const dual = new Float64Array(size);
  blocks.forEach(({ start, end }, block) => {
    const density = densities[block] > 0 ? densities[block] : Math.max(...densities);
    for (let i = start; i < end; i++) dual[i] = 1 / (density * weights[i]);
  });
  return dual;
}
