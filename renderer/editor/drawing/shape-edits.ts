// Adding, deleting, restating and naming shapes.
import { unusedName } from '../document.ts';
import type { Edit } from '../edits.ts';
import { append, insertAfter, remove, renameKey, setList } from '../lists.ts';
import { roundStep, snapped, type XY } from '../picture/camera.ts';
import type { Source } from '../source.ts';
import { distance, pointAlong } from './arcs.ts';
import { conditioned, forget, OTHERS, renameUses, shareConditions } from './conditions.ts';
import {
  arcsOf,
  axesOf,
  boundariesOf,
  cornersOf,
  figuresOf,
  isDomainBox,
  isPlain,
  textsOf,
  UNNAMED,
  wordsOf,
} from './figures.ts';
import type { Box, Figure, Polygon, Role } from './figures.ts';
import { setOnSide, straighten } from './handles.ts';

/** The text, with the shapes that it states. */
export interface Plan {
  readonly source: Source;
  readonly figures: readonly Figure[];
}

const OUTLINE = ['domain', 'outline'];
const WHOLE_NAME = /^[\p{L}_][\p{L}\d_]*$/u;

const namesOf = (figures: readonly Figure[]): string[] =>
  figures.flatMap((figure) => (figure.role === 'refine' ? [] : boundariesOf(figure)));

/** The keys of a new shape, from two opposite corners, the centre and a point of the rim, or all corners. */
export function shapeThrough(
  kind: Figure['kind'],
  points: readonly XY[],
  axes: readonly string[],
  step: number,
): object {
  if (kind === 'polygon') return { outline: points };
  const [first, last] = points;
  if (kind === 'circle') return { centre: first, radius: snapped(distance(first, last), step) };
  return Object.fromEntries(axes.map((axis, k) => [axis, [first[k], last[k]].sort((a, b) => a - b)]));
}

/** A box names its own axes, and the others must be told any but the usual ones. */
function boxTo(key: 'outline' | 'mesh', source: Source): Edit[] {
  if (!source.keysAt(['domain']).includes('box')) return [];
  const axes = axesOf(source.dataAt(['domain']));
  const stated: Edit[] = axes.join() === 'x,y' || axes.length !== 2 ? [] : [[['domain', 'axes'], axes]];
  // A box that leaves out an axis spans the domain's box along it, and must now say so.
  const spans = figuresOf(source.dataAt(['domain']), new Map())
    .flatMap((figure) => (figure.kind === 'box' && key === 'outline' ? figure.ranges : []))
    .filter(([low]) => low.text === '')
    .map(([{ path }]): Edit => [path.slice(0, -1), source.dataAt(['domain', 'box', path.at(-2)!])]);
  return [...spans, renameKey(['domain', 'box'], key), ...stated];
}

/** It replaces the present one. A box becomes `box`, whose sides have names. */
export function setOutline({ source }: Plan, kind: Figure['kind'], shape: object): Edit[] {
  if (kind !== 'box') {
    const written = 'outline' in shape ? setList(OUTLINE, shape.outline as XY[]) : [[OUTLINE, shape] as const];
    return [...boxTo('outline', source), ...written];
  }
  const restated = source.keysAt(['domain']).includes('outline') ? [renameKey(OUTLINE, 'box')] : [];
  return [...restated, [['domain', 'box'], shape], [['domain', 'axes'], null]];
}

/** The file takes the place of all the shapes. */
export function setMeshFile(source: Source, name: string): Edit[] {
  const shapes = ['outline', 'remove', 'refine'].map((key): Edit => [['domain', key], null]);
  return [...boxTo('mesh', source), [['domain', 'mesh'], name], ...shapes];
}

/** `extent` is about how far across it is. */
export function addShape(
  { source, figures }: Plan,
  role: Exclude<Role, 'outline'>,
  shape: object,
  extent: number,
): Edit[] {
  const taken = [...namesOf(figures), ...conditioned(source)];
  const keys =
    role === 'remove' ? { name: unusedName('body', taken), ...shape } : { ...shape, size: roundStep(extent / 6) };
  return append(source, ['domain', role], keys);
}

/** With the conditions of the boundaries that go with it. */
export function deleteShape({ source, figures }: Plan, figure: Figure): Edit[] {
  const left = namesOf(figures.filter(({ id }) => id !== figure.id));
  const gone = [...new Set(namesOf([figure]))].filter((name) => !left.includes(name));
  return [remove(figure.path), ...forget(source, gone)];
}

/** Its sides keep their names, and its numbers their expressions. `renamed` gives other names, by side. */
export function toPolygon({ source }: Plan, box: Box, renamed: ReadonlyMap<number, string> = new Map()): Edit[] {
  const sides = cornersOf(box).map((corner, k) => {
    // A range that is left out follows the domain's box, and so must the corners.
    const from = corner.map(({ text, path }) => text || source.textAt(['domain', 'box', ...path.slice(-2)]));
    const name = renamed.get(k) ?? (isDomainBox(box) ? boundariesOf(box)[k] : undefined);
    return name ? { from, name } : from;
  });
  const resolutions = [[], ...source.keysAt(['studies']).map((study) => ['studies', study])];
  if (resolutions.some((path) => source.keysAt([...path, 'resolution']).includes('elements'))) {
    throw new Error(
      "This would make the box a polygon, which takes no 'elements'. Take that out of the resolution first.",
    );
  }
  if (isDomainBox(box)) return [...boxTo('outline', source), ...setList(OUTLINE, sides)];
  return [[[...box.path, 'outline'], sides], ...box.axes.map((axis): Edit => [[...box.path, axis], null])];
}

/** A new corner halfway along the side. Both halves keep its name and its curve. */
export function splitSide(polygon: Polygon, index: number): Edit[] {
  const [side, arc] = [polygon.sides[index], arcsOf(polygon)[index]];
  const bends = [...(side.through ?? []), ...(side.centre ?? []), ...(side.turn ? [side.turn] : [])];
  const held = bends.find((length) => !isPlain(length));
  if (held) throw new Error(`This arc follows ${held.text}. Split it in the text.`);
  const step = roundStep(distance(arc.from, arc.to) / 1e7);
  const ends = [side, polygon.sides[(index + 1) % polygon.sides.length]].map(({ from }) => textsOf(from));
  // A side along `y = H` stays there.
  const from = pointAlong(arc, 0.5).map((x, axis) =>
    arc.sweep === 0 && ends[0][axis] === ends[1][axis] ? ends[0][axis] : snapped(x, step),
  );
  const turn = arc.sweep === 0 ? undefined : Number((arc.sweep / 2).toPrecision(8));
  const half = side.name || turn ? { from, name: side.name || undefined, turn } : from;
  const halved = turn ? [...setOnSide(side, 'turn', turn), ...straighten({ ...side, turn: null })] : [];
  return [...halved, insertAfter(polygon.list, index, half)];
}

export function deleteCorner(plan: Plan, polygon: Polygon, index: number): Edit[] {
  const { sides, list, repeated } = polygon;
  if (sides.length <= 3) throw new Error('An outline keeps three corners at the least.');
  const names = namesOf(plan.figures.filter(({ id }) => id !== polygon.id));
  const own = polygon.role === 'refine' ? [] : boundariesOf(polygon);
  const isGone = own.length > 0 && ![...names, ...own.toSpliced(index, 1)].includes(own[index]);
  const removed = [...(index === 0 && repeated ? [sides.length] : []), index].map((k) => remove([...list, k]));
  return [...removed, ...forget(plan.source, isGone ? [own[index]] : [])];
}

function writeName(plan: Plan, figure: Figure, side: number | null, name: string): Edit[] {
  if (side !== null && figure.kind === 'polygon') return setOnSide(figure.sides[side], 'name', name);
  if (side !== null && figure.kind === 'box') return toPolygon(plan, figure, new Map([[side, name]]));
  if (figure.kind !== 'polygon' || figure.list !== figure.path) return [[[...figure.path, 'name'], name]];
  return figure.sides.flatMap((each) => (each.name ? [] : setOnSide(each, 'name', name)));
}

/**
 * Names one side, or with null all those of the shape that have no name of their own. What held on them still does,
 * unless they join another boundary. Integrals follow only a boundary that stays the same in all but its name.
 */
export function nameBoundary(plan: Plan, figure: Figure, side: number | null, name: string): Edit[] {
  if (name === OTHERS) throw new Error("'others' stands for the boundaries that no line names. Take another name.");
  if (!WHOLE_NAME.test(name)) throw new Error("A name is a letter followed by letters, digits or '_'.");
  const { source, figures } = plan;
  const old = side === null ? figure.name || UNNAMED : boundariesOf(figure)[side];
  if (old === name) return [];
  const isRenamed = (k: number): boolean =>
    side === null ? figure.kind !== 'polygon' || !figure.sides[k].name : k === side;
  const others = [
    ...namesOf(figures.filter(({ id }) => id !== figure.id)),
    ...boundariesOf(figure).filter((_, k) => !isRenamed(k)),
  ];
  const written = writeName(plan, figure, side, name);
  const isKnown = others.includes(name) || conditioned(source).includes(name);
  if (others.includes(old)) return isKnown ? written : [...written, shareConditions(old, name)];
  return [...written, ...(isKnown ? forget(source, [old]) : renameUses(source, old, name))];
}

export function setPeriodic(source: Source, axis: string, isPeriodic: boolean): Edit[] {
  const others = wordsOf(source.dataAt(['domain', 'periodic'])).filter((each) => each !== axis);
  const axes = isPeriodic ? [...others, axis].sort() : others;
  return [[['domain', 'periodic'], axes.length > 0 ? axes : null]];
}
