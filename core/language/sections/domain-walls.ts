/** Which boundaries a domain has, once its parts are removed and its periodic ends joined. */
import { BoxMesh } from '../../mesh/box-mesh.ts';
import { breaksOf } from '../../mesh/box-plan.ts';
import { boundaryOf } from '../../mesh/mesher/mesher.ts';
import { MeshError, type Loop, type Shape } from '../../mesh/shape.ts';
import { UNNAMED, type Domain, type Path, type RemovedBox, type ShapeForm } from '../domain.ts';
import { Fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Axis } from '../model.ts';
import { ZERO, type Expr } from '../symbolic/expr.ts';
import type { Lengths } from './domain-figures.ts';

export interface Outlined {
  readonly form: Domain['form'];
  /** `end` is 2·axis + side for a wall that lies wholly on that end of the bounding box. */
  readonly walls: readonly { readonly name: string; readonly end: number | null }[];
  readonly polar: string | null;
  readonly bounds: readonly (readonly [number, number])[];
}

/** The offsets to blame. */
interface Places {
  readonly whole: number;
  readonly removed: readonly number[];
}

export function blamingMeshErrors<T>(at: number, work: () => T, prefix: string = ''): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof MeshError ? new Fault(at, prefix + error.message) : error;
  }
}

export function boxDomain(
  { valueOf }: Lengths,
  axes: readonly Axis[],
  removed: readonly RemovedBox[],
  periodic: readonly number[],
  places: Places,
): Outlined {
  const bounds = axes.map(({ low, high }): [number, number] => [valueOf(low), valueOf(high)]);
  const holes = removed.map(({ boundary, ranges }, k) => {
    const shares = ranges.map((ends, a) =>
      ends.map((e) => (valueOf(e) - bounds[a][0]) / (bounds[a][1] - bounds[a][0])),
    );
    if (shares.every(([low, high]) => low < 1 && high > 0)) return { boundary, ranges: shares };
    throw new Fault(places.removed[k], 'This box lies outside the domain, so it removes nothing.');
  });
  const plans = axes.map(({ name }, axis) => {
    const knots = breaksOf(holes.flatMap(({ ranges }) => ranges[axis]));
    const breaks = knots.length === 2 ? [0, 0.5, 1] : knots;
    return { name, breaks, orders: breaks.slice(1).map(() => 1) };
  });
  if (plans.reduce((cells, { orders }) => cells * orders.length, 1) > LIMITS.elements) {
    throw new Fault(places.whole, `These boxes divide the domain into more than ${LIMITS.elements} elements.`);
  }
  const mesh = new BoxMesh({ axes: plans, periodic, removed: holes });
  if (axes.length > 0) blamingMeshErrors(places.whole, () => mesh.checkConnected());
  const sides = axes.flatMap(({ name }) => [`${name}min`, `${name}max`]);
  const present = new Set(mesh.faces.map(({ boundary }) => boundary));
  const cut = new Set(removed.map(({ boundary }) => boundary));
  const walls = [...new Set([...sides, ...cut])]
    .filter((name) => present.has(name))
    .map((name) => ({ name, end: cut.has(name) ? null : sides.indexOf(name) }));
  const polar = axes[0]?.name === 'r' && axes[0].low === ZERO && present.has('rmin') ? 'rmin' : null;
  return { form: { kind: 'box', removed }, walls, polar, bounds };
}

export function loopOf(path: Path, valueOf: (e: Expr) => number): Loop {
  return path.map(({ from, sweep, boundary }) => ({
    from: [valueOf(from[0]), valueOf(from[1])],
    sweep: valueOf(sweep),
    boundary,
  }));
}

export function shapeOf({ outer, removed }: ShapeForm, valueOf: (e: Expr) => number): Shape {
  return { outer: loopOf(outer, valueOf), removed: removed.map((path) => loopOf(path, valueOf)) };
}

export function shapeDomain(
  { valueOf }: Lengths,
  stated: ShapeForm,
  axes: readonly string[],
  periodic: readonly number[],
  places: Places,
): Outlined {
  const form = axes[0] === 'r' ? { ...stated, outer: withPole(stated.outer) } : stated;
  const loops = blamingMeshErrors(places.whole, () => boundaryOf(shapeOf(form, valueOf)));
  const curves = loops.flatMap((loop) => loop.map((curve, k) => ({ ...curve, to: loop[(k + 1) % loop.length].from })));
  const points = curves.flatMap(({ from, to, sweep }) => {
    const bulge = Math.tan(sweep / 4) / 2;
    return [
      from,
      [(from[0] + to[0]) / 2 + bulge * (to[1] - from[1]), (from[1] + to[1]) / 2 - bulge * (to[0] - from[0])],
    ];
  });
  const bounds = [0, 1].map((axis): [number, number] => [
    points.reduce((least, x) => Math.min(least, x[axis]), Infinity),
    points.reduce((most, x) => Math.max(most, x[axis]), -Infinity),
  ]);
  const tolerance = 1e-10 * Math.hypot(...bounds.map(([low, high]) => high - low));
  if (axes[0] === 'r' && bounds[0][0] < -tolerance) {
    throw new Fault(places.whole, 'The domain reaches below r = 0.', 'Draw only the half with r ≥ 0.');
  }
  type Piece = (typeof curves)[number];
  const endOf = ({ from, to, sweep }: Piece): number =>
    bounds.flat().findIndex((end, k) => sweep === 0 && [from, to].every((x) => Math.abs(x[k >> 1] - end) <= tolerance));
  const isJoined = (curve: Piece): boolean => {
    const end = endOf(curve);
    const along = ({ from, to }: Piece): number[] => [from, to].map((x) => x[1 - (end >> 1)]).sort((a, b) => a - b);
    const [low, high] = along(curve);
    const covered = curves
      .filter((other) => endOf(other) === (end ^ 1))
      .reduce((sum, other) => sum + Math.max(0, Math.min(high, along(other)[1]) - Math.max(low, along(other)[0])), 0);
    return covered >= high - low - tolerance;
  };
  const open = curves.filter((curve) => !(periodic.includes(endOf(curve) >> 1) && isJoined(curve)));
  const walls = [...Map.groupBy(open, ({ boundary }) => boundary)].map(([name, own]) => {
    const [end, other] = new Set(own.map(endOf));
    return { name, end: end >= 0 && other === undefined && staysFlat(form, name, end >> 1) ? end : null };
  });
  const pole = axes[0] === 'r' ? form.outer.find((_, k) => isOnPole(form.outer, k)) : undefined;
  return { form, walls, polar: walls.find(({ name }) => name === pole?.boundary)?.name ?? null, bounds };
}

/** Whether the sides of a boundary lie across an axis whatever the parameters are. */
const staysFlat = ({ outer, removed }: ShapeForm, name: string, axis: number): boolean =>
  [outer, ...removed].every((path) =>
    path.every(
      ({ boundary, from, sweep }, k) =>
        boundary !== name || (sweep === ZERO && from[axis] === path[(k + 1) % path.length].from[axis]),
    ),
  );

const isOnPole = (path: Path, k: number): boolean =>
  path[k].sweep === ZERO && path[k].from[0] === ZERO && path[(k + 1) % path.length].from[0] === ZERO;

/** The sides on r = 0 form a boundary of their own: under their name if no other side shares it, or else `rmin`. */
function withPole(path: Path): Path {
  const stated = path.find((_, k) => isOnPole(path, k))?.boundary;
  const isShared = stated === UNNAMED || path.some(({ boundary }, k) => boundary === stated && !isOnPole(path, k));
  return path.map((side, k) => (isOnPole(path, k) ? { ...side, boundary: (!isShared && stated) || 'rmin' } : side));
}
