import { fromFields, toFields } from '../../discretise/units.ts';
import { complex, modulus, reciprocal, type Complex } from '../../linalg/complex.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import type { Factors } from '../../linalg/solver.ts';
import { complexDot, dot, norm, plus, complexTimes, scaled } from '../../linalg/vector.ts';
import { KrylovSchur } from '../krylov-schur.ts';
import type { Operator, Work } from '../pseudo/operator.ts';
import { Admissible } from './admissible.ts';
import type { Gains, Interval, Optimal } from './gains.ts';
import { optimumOf, type Demand, type Transfer } from './optimum.ts';

type Map = (x: Float64Array) => Float64Array;

/** The nearest eigenvalue is needed to about a tenth of its distance. */
const [POLE_STEPS, MOST_POLE_STEPS, POLE_RESIDUAL] = [4, 16, 0.03];

/** ‖R(iω)‖², at one factorisation for each frequency. */
export class Response implements Gains {
  readonly operator: Operator;
  /** Any forcing will do where the energy measures it; else it must meet the constraints. */
  private readonly inputs: Factors | Admissible;

  constructor(operator: Operator, range: Interval) {
    this.operator = operator;
    this.inputs = operator.isDefinite
      ? operator.energy.factor()
      : new Admissible(operator, Math.max(operator.rate, ...range.map(Math.abs)));
  }

  *at(frequency: number, demand: Demand): Work<Optimal> {
    const { operator, inputs } = this;
    const { linearisation, energy } = operator;
    const { jacobian, mass } = linearisation;
    const z = complex(0, frequency);
    using factors = linearisation.factor(z);
    const seen: Map = (x) => (operator.isDefinite ? operator.restrict(x) : x);
    const respond: Map = (x) => scaled(-1, factors.solve(mass.apply(x)));
    const apply: Map = (x) => seen(respond(x));
    const transfer: Transfer = {
      complex: true,
      *forward(input: Float64Array) {
        yield 0;
        return { vector: apply(input), slope: 0, error: 0 };
      },
      *backward(dual: Float64Array) {
        yield 0;
        return scaled(-1, mass.apply(factors.solve(seen(dual), true), true));
      },
      represent: (dual, tolerance) =>
        inputs instanceof Admissible ? inputs.represent(dual, tolerance) : inputs.solve(operator.restrict(dual)),
    };
    const start = demand.start && fromFields(linearisation, demand.start);
    const { input, gain, error, inputError } = yield* optimumOf(operator, transfer, { ...demand, start });
    const output = respond(input);
    const dual = energy.gram.apply(seen(output));
    // One step of iterative refinement shows what rounding has done.
    const defect = plus(mass.apply(plus(input, -1, complexTimes(z, output))), 1, jacobian.apply(output));
    const correction = seen(factors.solve(defect));
    const rounding = Math.sqrt(Math.abs(dot(correction, energy.gram.apply(correction))) / gain) || 0;
    return {
      at: frequency,
      gain,
      // dR/dω = −iR²
      slope: (2 * complexDot(dual, apply(output)).im) / gain || 0,
      error: error + 6 * rounding,
      inputError: inputError + rounding,
      pole: this.poleNear(z, apply),
      input: toFields(linearisation, input),
      output: toFields(linearisation, output),
    };
  }

  [Symbol.dispose](): void {
    this.inputs[Symbol.dispose]();
  }

  /** R(z) has the eigenvalues 1/(z − λ). */
  private poleNear(z: Complex, apply: Map): Complex | undefined {
    const { size, algebra } = this.operator.system;
    const random = randomStream(59);
    const smoothed = (x: Float64Array): Float64Array => apply(scaled(1 / norm(x), x));
    using krylov = new KrylovSchur({
      operator: apply,
      size,
      complex: true,
      capacity: MOST_POLE_STEPS,
      start: () => smoothed(smoothed(randomVector(2 * size, random))),
      allocate: (rows, columns) => algebra.tallMatrix(rows, columns),
    });
    for (;;) {
      krylov.expand(POLE_STEPS);
      const top = krylov
        .ritz()
        .sort((a, b) => modulus(b.value) - modulus(a.value))
        .at(0);
      if (!top || !(modulus(top.value) > 0)) return undefined;
      const isKnown = top.residual <= POLE_RESIDUAL * modulus(top.value) && krylov.dimension > POLE_STEPS;
      if (!isKnown && !krylov.exhausted && krylov.dimension < MOST_POLE_STEPS) continue;
      const { re, im } = reciprocal(top.value);
      return complex(z.re - re, z.im - im);
    }
  }
}
