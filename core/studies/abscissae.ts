import type { Posed } from '../continuation/problem.ts';
import { complex, modulus } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { abscissaeNear, abscissaeOf, type Abscissa, type AbscissaRequest } from '../spectra/pseudo/abscissae.ts';
import { finish, type Operator, type Work } from '../spectra/pseudo/operator.ts';
import type { Pseudospectra } from '../spectra/pseudo/pseudospectra.ts';
import { modeScaling, NEAR_ZERO, SAFETY, tailsOf, type Estimate, type Estimated } from './accuracy/estimate.ts';
import { blend } from './spectrum.ts';
import type { Run } from './task.ts';

/** The largest order on which the criss-cross method runs: once, and on each grid of a PDE. */
const [CROSSED, CROSSED_ON_GRIDS] = [400, 80];
const TOLERANCE = 1e-11;

export const abscissaName = (index: number): string => `abscissa ${index + 1}`;

/** The abscissae of one run on each of its grids, with their errors. */
export class AbscissaControl {
  private readonly run: Run;
  private readonly request: AbscissaRequest;
  private readonly pseudospectraAt: (solution: Posed) => Pseudospectra;
  private readonly known: WeakMap<Posed, { operator: Operator; found: Abscissa[] }> = new WeakMap();

  constructor(run: Run, epsilon: readonly number[], pseudospectraAt: (solution: Posed) => Pseudospectra) {
    const { accuracy, system } = run;
    this.run = run;
    this.pseudospectraAt = pseudospectraAt;
    this.request = {
      epsilon,
      tolerance: accuracy.adapts ? Math.max(TOLERANCE, 0.01 * accuracy.target) : TOLERANCE,
      crossed: system.grid ? CROSSED_ON_GRIDS : CROSSED,
    };
  }

  *begin(solution: Posed, pseudospectra: Pseudospectra): Work<Abscissa[]> {
    const { operator } = pseudospectra;
    const found = yield* abscissaeOf(operator, (yield* pseudospectra.rightmost()).full, this.request);
    this.known.set(solution, { operator, found });
    found.forEach(({ z, uncertainty }, k) => {
      const epsilon = this.request.epsilon[k];
      if (z.re === Infinity) {
        this.run.accuracy.warn(
          `The pseudospectrum for ε = ${epsilon} has no bound on the right: the constraints answer a forcing at once, ` +
            'so the resolvent does not decay.',
        );
      } else if (!operator.system.grid && uncertainty > 1e-4 * (epsilon + modulus(z))) {
        this.run.accuracy.warn(
          `ε = ${epsilon} is close to the rounding errors of the matrix, so its abscissa is uncertain.`,
        );
      }
    });
    return found;
  }

  at(solution: Posed): Abscissa[] {
    return this.known.get(solution)?.found ?? finish(this.begin(solution, this.pseudospectraAt(solution)));
  }

  /** The error of each abscissa comes from its change in the richer space. */
  extend(estimate: Estimate): Estimate {
    const { solution, richer } = estimate;
    const { system } = solution.problem;
    const found = this.at(solution);
    const { operator } = this.known.get(solution) as { operator: Operator };
    const better = richer && this.near(richer, found);
    const shapes = found.map((abscissa) => shapesOf(operator, abscissa));
    const scale = modeScaling(system, shapes.flat());
    const { slowest } = operator.linearisation.timeScales();
    const values = found.map(({ z, uncertainty }, k): Estimated => {
      const size =
        z.re < Infinity
          ? Math.max(Math.abs(z.re), NEAR_ZERO * Math.max(modulus(z), slowest), this.request.epsilon[k])
          : 1;
      const change = better ? Math.abs(better[k].z.re - z.re) || 0 : size;
      return {
        name: abscissaName(k),
        value: z.re,
        error: SAFETY * change + uncertainty,
        size,
        indicators: () => blend(tailsOf(system, shapes[k].map(scale)), estimate.state.indicators()),
      };
    });
    return { ...estimate, values: [...estimate.values, ...values], modes: shapes.flat().map(scale) };
  }

  private near(richer: Posed, found: readonly Abscissa[]): Abscissa[] {
    const { operator } = this.pseudospectraAt(richer);
    return (operator.isDefinite && finish(abscissaeNear(operator, found, this.request))) || this.at(richer);
  }
}

/** What the grid must resolve. Where the best forcing is not known, the response to a random one stands in. */
function shapesOf(operator: Operator, { z, shapes }: Abscissa): readonly Float64Array[] {
  if (shapes.length > 0) return shapes;
  using resolvent = operator.resolventAt(z.re < Infinity ? z : complex(operator.rate));
  const { apply } = resolvent;
  return [apply(apply(apply(randomVector(2 * operator.system.size, randomStream(41)))))];
}
