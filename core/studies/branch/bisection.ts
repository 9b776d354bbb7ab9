import type { Arc } from '../../continuation/arc.ts';
import type { CriticalKind } from '../../continuation/critical-setting.ts';
import { survey, type Crossing } from '../../continuation/crossings.ts';
import { curveProblem, planeCut } from '../../continuation/curve-problem.ts';
import { pointOf, type Posed } from '../../continuation/problem.ts';
import { distance, modulus } from '../../linalg/complex.ts';
import { last, plus } from '../../linalg/vector.ts';
import { isUnstable, type Mode } from '../../spectra/mode.ts';
import { FULL, type AccuracyControl, type Assessed } from '../accuracy/control.ts';
import { readingsOf } from '../accuracy/readings.ts';
import type { Run, Task } from '../task.ts';

interface Side {
  readonly theta: number;
  readonly solution: Posed;
  readonly modes: readonly Mode[];
}

const HALVINGS = 44;
/** An eigenvalue that has grown so much on the way to the change passes through infinity, not through the axis. */
const INFINITE = 1e4;

const countOf = ({ modes }: Side): number => modes.filter(isUnstable).length;

function sideAt(accuracy: AccuracyControl, arc: Arc, theta: number): Side | null {
  const { family, from, to } = arc;
  const y = theta === 0 ? from.y : arc.at(theta);
  const cut = planeCut(family, y, plus(to.y, -1, from.y), to.scales);
  const solution = accuracy.solve({ problem: curveProblem(family, cut, to.scales), z: y });
  return solution && { theta, solution, modes: survey(family.system, pointOf(solution), true).modes };
}

/**
 * Brackets the change in an ODE's count of unstable eigenvalues. That locates what Newton's method cannot: a point where
 * the equations have a corner, or where neutral pairs collide and leave the axis. The error bars span the bracket.
 */
export function* byBisection(
  { model, accuracy }: Run,
  arc: Arc,
  kind: CriticalKind,
  crossing: Crossing,
): Task<Assessed | 'infinite' | null> {
  const ends = [0, 1].map((theta) => sideAt(accuracy, arc, theta));
  let [low, high] = ends;
  if (!low || !high || Math.abs(countOf(high) - countOf(low)) !== (kind === 'hopf' ? 2 : 1)) return null;
  const extent = (...sides: Side[]): number =>
    Math.max(...sides.flatMap(({ modes }) => modes.map(({ value }) => modulus(value))));
  const before = extent(low, high);
  for (let count = 0; count < HALVINGS; count++) {
    const middle = sideAt(accuracy, arc, (low.theta + high.theta) / 2);
    if (!middle) break;
    if (middle.modes.length !== low.modes.length || extent(middle) > INFINITE * before) return 'infinite';
    if (countOf(middle) === countOf(low)) low = middle;
    else high = middle;
  }
  if (Math.abs(last(high.solution.z) - last(low.solution.z)) > 1e-6 * arc.family.span) return null;

  const [stable, unstable] = crossing.sense > 0 ? [low, high] : [high, low];
  const assessed = yield* accuracy.converge(unstable.solution, FULL);
  const [values, errors] = [{ ...assessed.values }, { ...assessed.errors }];
  // An eigenvalue counts as unstable only once it is clear of its own uncertainty.
  const [critical] = unstable.modes.filter(isUnstable).sort((a, b) => a.value.re - b.value.re);
  const blur = Math.min(1, (critical.uncertainty + 1e-10 * modulus(critical.value)) / crossing.rate);
  const [first, final] = ends.map((end) => readingsOf(model, (end as Side).solution));
  readingsOf(model, stable.solution).forEach(({ name, value }, k) => {
    errors[name] +=
      1e-10 * Math.abs(value) + Math.abs(value - values[name]) + 2 * blur * Math.abs(final[k].value - first[k].value);
  });
  if (kind === 'hopf') {
    values.frequency = Math.abs(critical.value.im);
    const gaps = stable.modes.map(({ value }) => Math.abs(value.im - values.frequency));
    // Where two pairs collide, rounding errors part them by the square root of their size.
    const partners = unstable.modes
      .map(({ value }) => distance(value, critical.value))
      .filter((gap) => gap < 1e-3 * values.frequency);
    errors.frequency = 2 * Math.min(...gaps) + Math.max(...partners) + critical.value.re + critical.uncertainty;
  }
  return { ...assessed, values, errors };
}
