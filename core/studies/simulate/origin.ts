import { pointOf } from '../../continuation/problem.ts';
import type { Point, System } from '../../discretise/system.ts';
import type { SimulateStudy } from '../../language/study-file.ts';
import { modulus } from '../../linalg/complex.ts';
import { randomStream } from '../../linalg/random.ts';
import { largest } from '../../linalg/vector.ts';
import { isTransient } from '../snapshot.ts';
import type { Run } from '../task.ts';

const DEFAULT_KICK = 1e-3;
/** Below this share of the largest, a variable or a growth rate counts as zero. */
const NOTHING = 1e-7;

/** Whether only rounding errors would ever move the state, although it is not stable. */
function isBalanced(system: System, at: Point): boolean {
  const linearisation = system.linearise(at);
  const values = linearisation.eigensystem?.().values ?? [];
  const drive = linearisation.jacobian.apply(at.x.map((value, i) => value * (2 + Math.sin(i))));
  const isAtRest = largest(system.residual(at)) <= NOTHING * largest(drive) + Number.EPSILON ** 2;
  const slowest = linearisation.timeScales().slowest;
  return isAtRest && values.some((value) => value.re > -NOTHING * Math.max(modulus(value), slowest));
}

/** The state to begin from: `start` or the origin, with its kick. */
export function initialState({ system, p, origin }: Run, study: SimulateStudy): Float64Array {
  const x = origin ? pointOf(origin).x.slice() : system.start(p);
  const needsKick = (): boolean => !!origin && !isTransient(origin) && isBalanced(system, { x, p, time: study.begin });
  const kick = study.kick ?? (needsKick() ? DEFAULT_KICK : 0);
  const random = randomStream(7);
  const top = largest(x) > Number.EPSILON ? largest(x) : 1;
  return x.map((value) => {
    const share = kick * (0.75 + random() / 4);
    // Zero is left upward, since a population or a concentration cannot go below.
    return Math.abs(value) > NOTHING ** 2 * top ? value * (1 + Math.sign(random()) * share) : value + share * top;
  });
}
