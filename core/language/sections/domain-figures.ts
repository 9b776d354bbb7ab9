/** Boxes, circles and paths, as `outline`, `remove` and `refine` state them. */
import { itemsOf, pairOf, recordOf, textOf } from '../document/access.ts';
import { FIGURE_KEYS, MESH_AXES, SIDE_KEYS } from '../document/domain-schema.ts';
import type { Tree } from '../document/tree.ts';
import { UNNAMED, type Path, type RemovedBox } from '../domain.ts';
import { Fault, quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Axis } from '../model.ts';
import { add, call, constant, multiply, subtract, ZERO, type Expr } from '../symbolic/expr.ts';
import { isName } from '../syntax/tokens.ts';

/** Reads and evaluates what depends on parameters alone. */
export interface Lengths {
  readonly read: (tree: Tree) => Expr;
  /** At the file's parameter values. */
  readonly valueOf: (e: Expr) => number;
}

export type Figure = RemovedBox | Path;
type FigureKeys = Partial<Record<keyof typeof FIGURE_KEYS, Tree>>;
type Corner = readonly [Expr, Expr];

export const isBox = (figure: Figure): figure is RemovedBox => 'ranges' in figure;

function boundaryName(tree: Tree | undefined, fallback: string = UNNAMED): string {
  if (tree === undefined) return fallback;
  const { text, at } = textOf(tree, 'the name of a boundary');
  if (text === 'others') throw new Fault(at, "'others' stands for the boundaries that no line names.", 'Rename it.');
  if (isName(text)) return text;
  throw new Fault(at, `${quote(text)} is not a name.`, "A name is a letter followed by letters, digits or '_'.");
}

export function readRange(lengths: Lengths, name: string, tree: Tree): [Expr, Expr] {
  const ends = pairOf(tree, '[low, high]');
  const [low, high] = ends.map(lengths.read);
  const length = lengths.valueOf(high) - lengths.valueOf(low);
  if (length > 0 && Number.isFinite(length)) return [low, high];
  const message = `The axis ${name} runs from ${lengths.valueOf(low)} to ${lengths.valueOf(high)}.`;
  throw new Fault(ends[0].at, message, 'Its ends must be finite, and the lower one comes first.');
}

/** A box that leaves an axis out spans `whole` along it. */
export function readFigure(
  lengths: Lengths,
  tree: Tree,
  axes: readonly string[],
  whole: readonly Axis[] | null,
  keys: FigureKeys = tree.kind === 'list' ? { outline: tree } : recordOf(tree, 'a shape', FIGURE_KEYS),
): Figure {
  const boundary = boundaryName(keys.name);
  const ranged = MESH_AXES.filter((name) => keys[name]);
  const kinds = [ranged.length > 0, keys.centre ?? keys.radius, keys.outline].filter(Boolean).length;
  if (kinds !== 1) {
    const box = `{ ${axes.map((name) => `${name}: [0, 1]`).join(', ')} }`;
    const suggestion = `Write ${box}, { centre: [0, 0], radius: 1 } or { outline: [[0, 0], [1, 0], [0, 1]] }.`;
    throw new Fault(tree.at, 'Expected one box, circle or outline.', suggestion);
  }
  if (ranged.length === 0) {
    if (axes.length !== 2) throw new Fault(tree.at, 'Circles and outlines need a domain with two axes.');
    return keys.outline ? readPath(lengths, keys.outline, boundary) : readCircle(lengths, tree, keys, boundary);
  }
  const foreign = ranged.find((name) => !axes.includes(name));
  if (foreign) throw new Fault(keys[foreign]?.at ?? tree.at, `The domain has no axis ${quote(foreign)}.`);
  const ranges = axes.map((name, axis): Corner => {
    const range = keys[name as (typeof MESH_AXES)[number]];
    if (range) return readRange(lengths, name, range);
    if (whole) return [whole[axis].low, whole[axis].high];
    throw new Fault(tree.at, `This box has no range along ${name}.`);
  });
  return { boundary, ranges };
}

/** `names` are those of the low and the high side of each axis. */
export function pathOf(figure: Figure, names?: readonly string[]): Path {
  if (!isBox(figure)) return figure;
  const [[left, right], [bottom, top]] = figure.ranges;
  const side = (from: Corner, k: number): Path[number] => ({
    from,
    sweep: ZERO,
    boundary: names?.[k] ?? figure.boundary,
  });
  return [side([left, bottom], 2), side([right, bottom], 1), side([right, top], 3), side([left, top], 0)];
}

function readCorner(lengths: Lengths, tree: Tree): Corner {
  const [x, y] = pairOf(tree, '[x, y]').map(lengths.read);
  if (Number.isFinite(lengths.valueOf(x) + lengths.valueOf(y))) return [x, y];
  throw new Fault(tree.at, 'This position is not finite.');
}

function readCircle(lengths: Lengths, tree: Tree, { centre, radius }: FigureKeys, boundary: string): Path {
  if (!radius) throw new Fault(tree.at, "A circle needs a 'radius'.");
  const [x, y] = centre ? readCorner(lengths, centre) : [ZERO, ZERO];
  const r = lengths.read(radius);
  const size = lengths.valueOf(r);
  if (!(size > 0 && size < Infinity)) throw new Fault(radius.at, `The radius is ${size}; it must be positive.`);
  return [add(x, r), subtract(x, r)].map((end) => ({ from: [end, y], sweep: constant(Math.PI), boundary }));
}

function readPath(lengths: Lengths, tree: Tree, fallback: string): Path {
  const items = itemsOf(tree);
  if (items.length > LIMITS.corners) throw new Fault(tree.at, `An outline may have ${LIMITS.corners} corners.`);
  const sides = items.map((item) => {
    const keys = item.kind === 'mapping' ? recordOf(item, 'a side', SIDE_KEYS) : { from: item };
    if (!keys.from) throw new Fault(item.at, "A side needs the corner that it starts 'from'.");
    return { keys, at: item.at, from: readCorner(lengths, keys.from) };
  });
  const coincide = (a: Corner, b: Corner): boolean => a.every((e, i) => lengths.valueOf(e) === lengths.valueOf(b[i]));
  // A path closes itself, but people often repeat the first corner.
  if (sides.length > 2 && coincide(sides[0].from, sides[sides.length - 1].from)) sides.pop();
  if (sides.length < 2) throw new Fault(tree.at, 'An outline needs three corners, or two and an arc.');
  return sides.map(({ keys, at, from }, k) => {
    const to = sides[(k + 1) % sides.length].from;
    if (coincide(from, to)) throw new Fault(at, 'This side has no length: the next corner is the same.');
    return { from, sweep: readSweep(lengths, keys, from, to), boundary: boundaryName(keys.name, fallback) };
  });
}

/** The angle by which the direction from a to b must turn to become that from c to d. */
function angleBetween(a: Corner, b: Corner, c: Corner, d: Corner): Expr {
  const [u, v] = [a.map((e, i) => subtract(b[i], e)), c.map((e, i) => subtract(d[i], e))];
  const cross = subtract(multiply(u[0], v[1]), multiply(u[1], v[0]));
  return call('atan2', cross, add(multiply(u[0], v[0]), multiply(u[1], v[1])));
}

function readSweep(
  lengths: Lengths,
  { through, centre, turn }: Partial<Record<keyof typeof SIDE_KEYS, Tree>>,
  from: Corner,
  to: Corner,
): Expr {
  const [given, second] = [through, centre, turn].filter((tree) => tree !== undefined);
  if (second) throw new Fault(second.at, "An arc takes one of 'through', 'centre' and 'turn'.");
  if (given === undefined) return ZERO;
  if (given === centre) {
    const middle = readCorner(lengths, centre);
    const [a, b] = [from, to].map((end) => Math.hypot(...end.map((e, i) => lengths.valueOf(subtract(e, middle[i])))));
    const sweep = angleBetween(middle, from, middle, to);
    if (Math.abs(a - b) > 1e-3 * a)
      throw new Fault(centre.at, `The ends of this arc are ${a} and ${b} from its centre.`);
    if (Math.abs(lengths.valueOf(sweep)) < Math.PI - 1e-9) return sweep;
    throw new Fault(centre.at, 'A half circle could lie on either side.', "Use 'through', or 'turn: pi' or '-pi'.");
  }
  const point = through && readCorner(lengths, through);
  const sweep = point ? multiply(constant(2), angleBetween(from, point, point, to)) : lengths.read(given);
  if (Math.abs(lengths.valueOf(sweep)) < 2 * Math.PI - 1e-6) return sweep;
  throw new Fault(given.at, 'An arc must turn by less than a whole circle.', 'Angles are in radians.');
}
