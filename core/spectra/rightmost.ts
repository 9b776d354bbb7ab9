import type { Pencil, System, TimeScales } from '../discretise/system.ts';
import { fromFields, toFields } from '../discretise/units.ts';
import { complex, distance, modulus, type Complex } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { addTo, complexTimes } from '../linalg/vector.ts';
import { conjugateMode, denseModes, isUnstable, rightmostFirst, type Mode } from './mode.ts';
import { nearestModes } from './nearest.ts';
import { capacityFor, highestResonance, Search, type Outcome, type Wanted } from './search.ts';
import { hasInertia, ShiftInvert } from './shift-invert.ts';

export interface RightmostRequest {
  /** So many of the rightmost eigenvalues; for 0, the unstable ones and a few that may become so. */
  readonly count: number;
  /** On the relative residual of those that are wanted. */
  readonly tolerance: number;
  /** The modes of a problem close by, which bound the growth rates. Without them, any that the grid has are sought. */
  readonly nearby?: readonly Mode[];
}

export interface Rightmost {
  /** Rightmost first, with both members of each pair of a real pencil. */
  readonly modes: Mode[];
  /** The frequency up to which nothing further right has been overlooked. */
  readonly reach: number;
  /** Whether that covers the problem's own rate. */
  readonly isThorough: boolean;
  /** Whether the pencil is, so that the modes do not come in pairs. */
  readonly complex: boolean;
}

/** Modes that leave no doubt about others. */
export const allOf = (pencil: Pencil, modes: Mode[]): Rightmost => ({
  modes,
  reach: Infinity,
  isThorough: true,
  complex: pencil.complex,
});

/** The search aims at frequencies up to this multiple of the problem's own rate. */
const REACH = 3;
/** Each further shift covers the growth rates within this factor of itself. */
const RUNG = 4;
const MOST_RUNGS = 8;
const MOST_POLISHED = 12;

/** Eigenvalues that are carried this many times faster than they differ look all alike from the real axis. */
const CROWDED = 20;

const rateOf = ({ oscillation, growth, slowest }: TimeScales): number => Math.max(oscillation, growth, slowest);

/** Where a flow carries all waves at nearly one speed, the modes around that frequency get a search in the moving frame. */
export function rightmostModes(system: System, pencil: Pencil, request: RightmostRequest): Rightmost {
  if (pencil.eigensystem) return allOf(pencil, denseModes(pencil.eigensystem()).sort(rightmostFirst));
  if (!hasInertia(system, pencil)) return allOf(pencil, []);
  const { carried } = pencil.timeScales();
  if (!carried || !(Math.abs(carried.frequency) > CROWDED * rateOf(carried) && carried.slowest > 0)) {
    return searched(system, pencil, request, () => true);
  }
  const { frequency } = carried;
  const moved = (modes: readonly Mode[], by: number): Mode[] =>
    modes.map((mode) => ({ ...mode, value: complex(mode.value.re, mode.value.im + by) }));
  const isApart = ({ value, uncertainty }: Rough): boolean => Math.abs(value.im - frequency) - 3 * uncertainty > width;
  const nearby = request.nearby && moved(request.nearby, -frequency);
  const inner = searched(system, inMovingFrame(pencil, carried), { ...request, nearby }, () => true);
  const width = Math.min(inner.reach, Math.abs(frequency) / 2);
  const outer = searched(system, pencil, request, isApart);
  const modes = [
    ...moved(
      inner.modes.filter(({ value }) => Math.abs(value.im) <= width),
      frequency,
    ),
    ...outer.modes.filter(isApart),
  ];
  return { ...outer, modes: modes.sort(rightmostFirst), isThorough: inner.isThorough && outer.isThorough };
}

/** J − iωM. */
function inMovingFrame(pencil: Pencil, { frequency, ...scales }: Required<TimeScales>['carried']): Pencil {
  const { jacobian, mass } = pencil;
  const apply = (v: Float64Array, transposed?: boolean): Float64Array =>
    addTo(
      jacobian.apply(v, transposed),
      1,
      complexTimes(complex(0, transposed ? frequency : -frequency), mass.apply(v, transposed)),
    );
  return {
    ...pencil,
    jacobian: { apply },
    factor: ({ re, im } = complex(0)) => pencil.factor(complex(re, im + frequency)),
    timeScales: () => scales,
  };
}

type Rough = Pick<Mode, 'value' | 'uncertainty'>;

/**
 * One real shift at the problem's own rate maps the right half-plane to the outside of a circle, where Arnoldi's method
 * converges first. A ladder of larger shifts finds the fast growth that a hot spot or a boundary may bring.
 */
function searched(
  system: System,
  pencil: Pencil,
  request: RightmostRequest,
  matters: (rough: Rough) => boolean,
): Rightmost {
  const { count, tolerance, nearby } = request;
  const rate = rateOf(pencil.timeScales());
  const unstable = nearby?.filter(isUnstable) ?? [];
  const hasCopies = unstable.some((a) =>
    unstable.some((b) => a !== b && distance(a.value, b.value) < 1e-4 * modulus(a.value)),
  );
  const searchAt = (shift: number, wanted: Wanted): Outcome => {
    using space = new ShiftInvert(system, pencil, complex(1.01 * shift), capacityFor(wanted.count));
    return new Search(space, wanted).complete();
  };
  const outcome = searchAt(Math.max(rate, Math.min(0.4 * highestResonance(nearby ?? []), REACH * rate)), {
    count,
    tolerance,
    floor: 0,
    radius: REACH * rate,
    expected: hasCopies ? 0 : unstable.length,
  });
  let modes = polished(system, pencil, { ...outcome, doubtful: outcome.doubtful.filter(matters) }, request);

  const ceiling = nearby ? 3 * Math.max(0, ...nearby.map(({ value }) => value.re)) : fastestRate(system, pencil);
  // A fast mode that has gone missing has more likely sped up than turned stable.
  const isMissing = (): boolean => ceiling > REACH * rate && modes.filter(isUnstable).length < unstable.length;
  for (
    let rung = 0, floor = REACH * rate;
    (floor < ceiling || isMissing()) && rung < MOST_RUNGS;
    rung++, floor *= RUNG ** 2
  ) {
    const found = searchAt(RUNG * floor, { count: 0, tolerance, floor, radius: RUNG ** 2 * floor, expected: 0 });
    modes = [...modes.filter(({ value }) => value.re < floor), ...found.modes];
  }
  return {
    modes: modes.sort(rightmostFirst),
    reach: outcome.reach,
    isThorough: outcome.reach >= rate,
    complex: pencil.complex,
  };
}

/** About the largest eigenvalue that the grid can have. */
export function fastestRate({ size }: System, pencil: Pencil): number {
  const length = pencil.complex ? 2 * size : size;
  const inertia = pencil.mass.apply(new Float64Array(length).fill(1));
  const change = pencil.jacobian.apply(randomVector(length, randomStream(5)));
  return change.reduce((most, entry, i) => (inertia[i] === 0 ? most : Math.max(most, Math.abs(entry / inertia[i]))), 0);
}

/** The other member of a real pencil's pair. */
function partnerOf(pencil: Pencil, mode: Mode): Mode {
  const { vector, ...rest } = conjugateMode({ ...mode, vector: fromFields(pencil, mode.vector) });
  return { ...rest, vector: toFields(pencil, vector) };
}

/** Settles each doubtful eigenvalue with a shift of its own. */
function polished(system: System, pencil: Pencil, outcome: Outcome, request: RightmostRequest): Mode[] {
  const { count, tolerance } = request;
  let { modes } = outcome;
  const done: Complex[] = [];
  for (const { value, uncertainty } of outcome.doubtful.slice(0, count > 0 ? MOST_POLISHED : 2)) {
    if (done.some((other) => distance(other, value) < uncertainty)) continue;
    for (const mode of nearestModes(system, pencil, { target: value, count: 1, tolerance, copies: false })) {
      const isSame = ({ value: { re, im }, uncertainty: own }: Mode): boolean =>
        distance(complex(re, pencil.complex ? im : Math.abs(im)), mode.value) <= 5 * (own + mode.uncertainty);
      const members = value.im === 0 || pencil.complex ? [mode] : [mode, partnerOf(pencil, mode)];
      const replaced = modes.filter(isSame).slice(0, members.length);
      modes = [...modes.filter((other) => !replaced.includes(other)), ...members];
      done.push(mode.value);
    }
  }
  return modes;
}
