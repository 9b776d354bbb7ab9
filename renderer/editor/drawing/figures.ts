// The shapes of a domain, as its text states them.
import type { Assignment } from '../edits.ts';
import type { XY } from '../picture/camera.ts';
import { inline, readSource, type Data, type Path } from '../source.ts';
import { sweepThrough, turning, type Arc } from './arcs.ts';

/** A number of a shape. It is NaN while its expression has no value. */
export interface Length {
  readonly path: Path;
  /** Empty where it is left out, and takes its default. */
  readonly text: string;
  readonly value: number;
}

export type Pair = readonly [Length, Length];
export type Role = 'outline' | 'remove' | 'refine';

export interface Side {
  readonly path: Path;
  /** Whether it is written as `[x, y]`. */
  readonly isBare: boolean;
  readonly name: string;
  readonly from: Pair;
  readonly through: Pair | null;
  readonly centre: Pair | null;
  readonly turn: Length | null;
}

interface Common {
  /** Its role and its place in the list, which outlast a change of its kind. */
  readonly id: string;
  readonly path: Path;
  readonly role: Role;
  readonly name: string;
  readonly size: Length | null;
}

export type Box = Common & { readonly kind: 'box'; readonly axes: readonly string[]; readonly ranges: readonly Pair[] };
export type Circle = Common & { readonly kind: 'circle'; readonly centre: Pair; readonly radius: Length };
export interface Polygon extends Common {
  readonly kind: 'polygon';
  /** The path of its sides. Where that is its own path, it has no keys such as `name`. */
  readonly list: Path;
  readonly sides: readonly Side[];
  /** A path closes itself, but people often write the first corner again at the end. */
  readonly repeated: Pair | null;
}
export type Figure = Box | Circle | Polygon;

export const UNNAMED = 'unnamed';
const DOMAIN_BOX: Path = ['domain', 'box'];
const AXES = ['x', 'y', 'r', 'z'];
const PLAIN_NUMBER = /^[-+−]? *(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A gesture changes nothing else. */
export const isPlain = ({ text }: Length): boolean => PLAIN_NUMBER.test(text);
export const valuesOf = ([x, y]: Pair): XY => [x.value, y.value];
export const textsOf = (pair: Pair): string[] => pair.map(({ text, value }) => text || String(value));
export const isDomainBox = ({ path }: Figure): boolean => path === DOMAIN_BOX;
export const idOf = (role: Role, index: string | number = 0): string => `${role} ${index}`;

const isList = (data: Data | undefined): data is readonly Data[] => Array.isArray(data);
const childOf = (data: Data | undefined, step: string | number): Data | undefined =>
  typeof data === 'object' && Object.hasOwn(data, step) ? (data as Record<string, Data>)[step] : undefined;
/** Paths start at the top of the file, and `domain` is one step down. */
const within = (domain: Data, path: Path): Data | undefined => path.slice(1).reduce(childOf, domain);

export const wordsOf = (data: Data | undefined): string[] =>
  (isList(data) ? data : [data]).filter((word): word is string => typeof word === 'string' && word !== '');

/** Those of a mesh file are taken to be two unless it names them. */
export function axesOf(domain: Data): string[] {
  const box = childOf(domain, 'box');
  const named = box ? Object.keys(box) : wordsOf(childOf(domain, 'axes'));
  return box || named.length > 0 ? AXES.filter((axis) => named.includes(axis)) : ['x', 'y'];
}

/** The paths of the shapes under a key that holds one, or a list of them. */
export function itemPaths(domain: Data, role: Role): Path[] {
  const held = childOf(domain, role);
  if (!held) return [];
  return isList(held) && role !== 'outline' ? held.map((_, index) => ['domain', role, index]) : [['domain', role]];
}

/** `values` are those of the expressions. What is no shape is passed over, as the core says what is wrong with it. */
export function figuresOf(domain: Data, values: ReadonlyMap<string, number>): Figure[] {
  const axes = axesOf(domain);
  const has = (...path: Path): boolean => Boolean(within(domain, path));
  const word = (...path: Path): string => wordsOf(within(domain, path)).at(0) ?? '';
  function length(path: Path, fallback = NaN): Length {
    const text = isList(within(domain, path)) ? '' : word(...path);
    const plain = PLAIN_NUMBER.test(text) ? Number(text.replace('−', '-').replace(' ', '')) : undefined;
    return { path, text, value: text === '' ? fallback : (plain ?? values.get(text) ?? NaN) };
  }
  const pair = (path: Path, [x, y]: XY = [NaN, NaN]): Pair => [length([...path, 0], x), length([...path, 1], y)];

  function side(path: Path): Side {
    const isBare = isList(within(domain, path));
    const [through, centre] = ['through', 'centre'].map((key) => (has(...path, key) ? pair([...path, key]) : null));
    const turn = has(...path, 'turn') ? length([...path, 'turn']) : null;
    return {
      path,
      isBare,
      name: word(...path, 'name'),
      from: pair(isBare ? path : [...path, 'from']),
      through,
      centre,
      turn,
    };
  }

  function figure(path: Path, role: Role): Figure[] {
    const size = role === 'refine' ? length([...path, 'size']) : null;
    const common = { id: idOf(role, path.at(2)), path, role, size, name: word(...path, 'name') };
    const list = isList(within(domain, path)) ? path : [...path, 'outline'];
    const corners = within(domain, list);
    if (isList(corners)) {
      const sides = corners.map((_, index) => side([...list, index]));
      const repeats = sides.length > 2 && sides[0].from.every(({ value }, k) => value === sides.at(-1)!.from[k].value);
      const repeated = repeats ? sides.pop()!.from : null;
      return sides.length < 2 ? [] : [{ ...common, kind: 'polygon', list, sides, repeated }];
    }
    if (has(...path, 'radius')) {
      return [
        { ...common, kind: 'circle', centre: pair([...path, 'centre'], [0, 0]), radius: length([...path, 'radius']) },
      ];
    }
    if (!axes.some((axis) => has(...path, axis))) return [];
    const ranges = axes.map((axis) => pair([...path, axis], valuesOf(pair([...DOMAIN_BOX, axis]))));
    return [{ ...common, kind: 'box', axes, ranges }];
  }

  const roles: Role[] = ['outline', 'remove', 'refine'];
  return [
    ...figure(DOMAIN_BOX, 'outline'),
    ...roles.flatMap((role) => itemPaths(domain, role).flatMap((path) => figure(path, role))),
  ];
}

/** The domain as it will read after these edits, for showing a gesture while it lasts. */
export function assigned(domain: Data, edits: readonly Assignment[]): Data {
  const set = (data: Data | undefined, [step, ...rest]: Path, value: unknown): Data => {
    if (typeof value === 'number' && step === undefined) return String(value);
    if (step === undefined) return value === null ? '' : readSource(inline(value))!.dataAt([]);
    const child = set(childOf(data, step), rest, value);
    return isList(data) ? data.with(Number(step), child) : { ...(typeof data === 'object' && data), [step]: child };
  };
  return edits.reduce((data, [path, value]) => set(data, path.slice(1), value), domain);
}

function sweepOf({ through, centre, turn }: Side, from: XY, to: XY): number {
  if (through) return sweepThrough(from, valuesOf(through), to);
  return centre ? turning(valuesOf(centre), from, valuesOf(centre), to) : (turn?.value ?? 0);
}

/** Anticlockwise from the lowest corner: which end of each axis a corner has. */
export const BOX_CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
] as const;

export const cornersOf = ({ ranges: [x, y] }: Box): Pair[] => BOX_CORNERS.map(([i, j]) => [x[i], y[j]]);

/** The boundary that each side belongs to. A circle has two halves. */
export function boundariesOf(figure: Figure): string[] {
  const shared = figure.name || UNNAMED;
  if (figure.kind === 'polygon') return figure.sides.map(({ name }) => name || shared);
  if (figure.kind === 'circle') return [shared, shared];
  const [x, y] = figure.axes;
  return isDomainBox(figure) ? [`${y}min`, `${x}max`, `${y}max`, `${x}min`] : BOX_CORNERS.map(() => shared);
}

/** None unless it is plane, and all its numbers are known. */
export function arcsOf(figure: Figure): Arc[] {
  const closed = (corners: XY[], sweep: (k: number, from: XY, to: XY) => number): Arc[] => {
    const arcs = corners.map((from, k) => {
      const to = corners[(k + 1) % corners.length];
      return { from, to, sweep: sweep(k, from, to) };
    });
    return arcs.every(({ from, sweep }) => Number.isFinite(from[0] + from[1] + sweep)) ? arcs : [];
  };
  if (figure.kind === 'box') return figure.axes.length === 2 ? closed(cornersOf(figure).map(valuesOf), () => 0) : [];
  if (figure.kind === 'polygon') {
    const corners = figure.sides.map(({ from }) => valuesOf(from));
    return closed(corners, (k, from, to) => sweepOf(figure.sides[k], from, to));
  }
  const [[x, y], radius] = [valuesOf(figure.centre), figure.radius.value];
  return closed(
    [1, -1].map((sign) => [x + sign * radius, y]),
    () => Math.PI,
  );
}

export function titleOf({ role, kind }: Figure): string {
  return `${{ outline: 'Outer', remove: 'Removed', refine: 'Refined' }[role]} ${kind}`;
}
