/** How a domain and its homogeneous directions lie in space, whose z points up and whose front faces −y. */
import type { FieldView } from '../../studies/views/types.ts';
import type { Vector } from './vectors.ts';

export interface Direction {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  /** Zero along an axis of the domain. */
  readonly wavenumber: number;
}

export interface Layout {
  /** The section's two, and then the one along which it is swept. */
  readonly directions: readonly [Direction, Direction, Direction];
  readonly isRevolved: boolean;
  /** How many are drawn. Null if the only homogeneous direction is the angle. */
  readonly wavelengths: number | null;
  /** Which of the section's directions is the vertical, or the axis of revolution. */
  readonly upright: number;
  /** From coordinates along the directions. Their natural order, x y z or r θ z, stays right-handed. */
  readonly place: (a: number, b: number, c: number) => Vector;
}

/** In widths of the domain: a longer wave is drawn only in part. */
const LONGEST = 40;
const CARTESIAN = ['x', 'y', 'z'];
/** A cutaway takes the last quarter of the turn. These make that face the usual camera. */
const [START_STANDING, START_LYING] = [-Math.PI / 12, Math.PI];

const wavenumberOf = (name: string, { homogeneous = [] }: FieldView): number =>
  homogeneous.find((each) => each.name === name)?.wavenumber ?? 0;

/** The domain's least and greatest extent. A radius from the axis counts as the diameter. */
function widthsOf({ axes }: FieldView): [number, number] {
  const widths = axes.map(({ name, low, high }) => (name === 'r' && low === 0 ? 2 * high : high - low));
  return [Math.min(...widths), Math.max(...widths)];
}

/** Where the wavenumber is zero, the domain's width stands for the wavelength. */
function wavelengthOf(name: string, view: FieldView): number {
  const wavenumber = Math.abs(wavenumberOf(name, view));
  return wavenumber === 0 ? widthsOf(view)[0] : (2 * Math.PI) / wavenumber;
}

function straight(name: string, view: FieldView, wavelengths: number): Direction {
  const high = Math.min(wavelengths * wavelengthOf(name, view), LONGEST * widthsOf(view)[1]);
  return { name, low: 0, high, wavenumber: wavenumberOf(name, view) };
}

function revolved(own: Direction[], view: FieldView, wavelengths: number): Layout {
  const [first, second = straight('z', view, wavelengths)] = own;
  const wavenumber = wavenumberOf('theta', view);
  const upright = first.name === 'z' ? 0 : 1;
  const isPipe = own.length === 1 && first.low === 0;
  return {
    directions: [first, second, { name: 'theta', low: 0, high: 2 * Math.PI, wavenumber }],
    isRevolved: true,
    wavelengths: own.length === 1 ? wavelengths : null,
    upright,
    place: (a, b, theta) => {
      const [r, z] = upright === 1 ? [a, b] : [b, a];
      const angle = theta + (isPipe ? START_LYING : START_STANDING);
      const [x, y] = [r * Math.cos(angle), r * Math.sin(angle)];
      return isPipe ? [z, x, y] : [x, y, z];
    },
  };
}

/** The domain's last axis points up, and the first of the others to the right. */
function extruded(own: Direction[], view: FieldView, wavelengths: number): Layout {
  const rest = CARTESIAN.filter((name) => !own.some((axis) => axis.name === name));
  const [first, second, third] = [...own, ...rest.map((name) => straight(name, view, wavelengths))];
  const upright = own.length - 1;
  const [across, up] = (upright === 1 ? [first, second] : [second, first]).map(({ name }) => CARTESIAN.indexOf(name));
  const sign = (up + 1) % 3 === across ? 1 : -1;
  return {
    directions: [first, second, third],
    isRevolved: false,
    wavelengths,
    upright,
    place: (a, b, c) => (upright === 1 ? [a, sign * c, b] : [b, sign * c, a]),
  };
}

/** By default two wavelengths are drawn, or one of a wave that is long beside the domain. */
export function layoutOf(view: FieldView, wavelengths?: number): Layout {
  const own = view.axes.map(({ name, low, high }) => ({ name, low, high, wavenumber: 0 }));
  const isLong = CARTESIAN.some((name) => wavelengthOf(name, view) > 2.5 * widthsOf(view)[1]);
  return (view.cylindrical ? revolved : extruded)(own, view, wavelengths ?? (isLong ? 1 : 2));
}
