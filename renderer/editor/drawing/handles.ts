// What can be dragged, and the edits that dragging makes. No number that is an expression is ever among them.
import type { Assignment } from '../edits.ts';
import { snapped, type XY } from '../picture/camera.ts';
import type { Path } from '../source.ts';
import { distance, distanceTo, pointAlong, sweepThrough, type Arc } from './arcs.ts';
import { arcsOf, BOX_CORNERS, cornersOf, isPlain, textsOf, valuesOf } from './figures.ts';
import type { Box, Circle, Figure, Length, Pair, Polygon, Side } from './figures.ts';

export interface Handle {
  readonly kind: 'corner' | 'bend' | 'radius' | 'whole';
  readonly label: string;
  readonly at: XY;
  /** The side of a polygon that starts or bends here. */
  readonly side: number | null;
  /** The expressions that hold it back. */
  readonly held: readonly string[];
  /** `step` is that of the grid to snap to. Null where the shape would turn inside out. */
  moveTo(point: XY, step: number): Assignment[] | null;
}

const tidy = (value: number): number => Number(value.toPrecision(12));
const heldBy = (lengths: readonly Length[]): string[] => [
  ...new Set(lengths.flatMap((length) => (length.text === '' || isPlain(length) ? [] : [length.text]))),
];
const set = (length: Length, value: number): Assignment[] =>
  isPlain(length) && value !== length.value ? [[length.path, value]] : [];
const setPair = (pair: Pair, point: XY): Assignment[] => pair.flatMap((length, axis) => set(length, point[axis]));
const onGrid = ([x, y]: XY, step: number): XY => [snapped(x, step), snapped(y, step)];

/** A pair that is left out can be written only as a whole. */
export function setLength(pair: Pair, index: number, value: string | number): Assignment {
  if (pair[index].text !== '') return [pair[index].path, value];
  return [pair[index].path.slice(0, -1), textsOf(pair).with(index, String(value))];
}

/** A side that is only its corner must become a mapping to take a key. */
export function setOnSide(side: Side, key: string, value: unknown): Assignment[] {
  if (!side.isBare) return [[[...side.path, key] as Path, value]];
  return value === null ? [] : [[side.path, { from: textsOf(side.from), [key]: value }]];
}

/** It moves along an axis only if all its numbers along that axis can. */
function whole(at: XY, byAxis: readonly (readonly Length[])[]): Handle {
  const moveTo: Handle['moveTo'] = (point, step) =>
    byAxis.flatMap((lengths, axis) => {
      const shift = lengths.every(isPlain) ? snapped(point[axis] - at[axis], step) : 0;
      return shift === 0 ? [] : lengths.flatMap((length) => set(length, tidy(length.value + shift)));
    });
  return { kind: 'whole', label: 'Whole shape', at, side: null, held: heldBy(byAxis.flat()), moveTo };
}

function boxHandles(box: Box): Handle[] {
  const corners = cornersOf(box).map((corner, k): Handle => {
    const opposite = valuesOf(cornersOf(box)[(k + 2) % 4]);
    const moveTo: Handle['moveTo'] = (point, step) => {
      const to = onGrid(point, step);
      const crosses = (axis: number): boolean => (to[axis] - opposite[axis]) * (2 * BOX_CORNERS[k][axis] - 1) <= 0;
      return corner.some((length, axis) => isPlain(length) && crosses(axis)) ? null : setPair(corner, to);
    };
    return { kind: 'corner', label: `Corner ${k + 1}`, at: valuesOf(corner), side: null, held: heldBy(corner), moveTo };
  });
  const [x, y] = box.ranges.map(([low, high]) => (low.value + high.value) / 2);
  return [...corners, whole([x, y], box.ranges)];
}

function circleHandles({ centre, radius }: Circle): Handle[] {
  const at = valuesOf(centre);
  const move: Handle['moveTo'] = (point, step) =>
    centre[0].text === '' ? [[centre[0].path.slice(0, -1), onGrid(point, step)]] : setPair(centre, onGrid(point, step));
  const resize: Handle['moveTo'] = (point, step) => {
    const size = snapped(distance(at, point), step);
    return size > 0 ? set(radius, size) : null;
  };
  return [
    { kind: 'whole', label: 'Centre', at, side: null, held: heldBy(centre), moveTo: move },
    {
      kind: 'radius',
      label: 'Radius',
      at: [at[0] + radius.value, at[1]],
      side: null,
      held: heldBy([radius]),
      moveTo: resize,
    },
  ];
}

export const straighten = (side: Side): Assignment[] =>
  (['through', 'centre', 'turn'] as const).flatMap((key) => (side[key] ? setOnSide(side, key, null) : []));

function bend(side: Side, arc: Arc, index: number): Handle {
  const held = heldBy([...(side.through ?? []), ...(side.centre ?? []), ...(side.turn ? [side.turn] : [])]);
  const moveTo: Handle['moveTo'] = (point, step) => {
    const through = onGrid(point, step);
    if (held.length > 0) return side.through ? setPair(side.through, through) : [];
    if (distanceTo({ ...arc, sweep: 0 }, point) < step / 2) return straighten(side);
    const sweep = sweepThrough(arc.from, through, arc.to);
    if (Math.abs(sweep) < 1e-9) return straighten(side);
    if (Math.abs(sweep) > 2 * Math.PI - 1e-3) return null;
    return side.through
      ? setPair(side.through, through)
      : [...setOnSide(side, 'through', through), ...straighten(side)];
  };
  const at = side.through ? valuesOf(side.through) : pointAlong(arc, 0.5);
  return { kind: 'bend', label: `Bend of side ${index + 1}`, at, side: index, held, moveTo };
}

function polygonHandles({ sides, repeated }: Polygon, arcs: readonly Arc[]): Handle[] {
  const corner = ({ from }: Side, k: number): Handle => {
    // An arc about a centre does not outlast the move of one end, so it is restated by its turn.
    const centred = [k, (k || sides.length) - 1].filter((each) => sides[each].centre);
    const centres = heldBy(centred.flatMap((each) => sides[each].centre ?? []));
    const restated = centred.flatMap((each) => [
      ...setOnSide(sides[each], 'turn', Number(arcs[each].sweep.toPrecision(6))),
      ...straighten(sides[each]),
    ]);
    const moveTo: Handle['moveTo'] = (point, step) => {
      const to = onGrid(point, step);
      if ([arcs.at(k - 1)!.from, arcs[k].to].some((neighbour) => distance(neighbour, to) === 0)) return null;
      const moves = centres.length > 0 ? [] : setPair(from, to);
      return moves.length === 0 ? [] : [...moves, ...(k === 0 && repeated ? setPair(repeated, to) : []), ...restated];
    };
    const held = [...heldBy(from), ...centres];
    return { kind: 'corner', label: `Corner ${k + 1}`, at: valuesOf(from), side: k, held, moveTo };
  };
  const pairs = [...sides.flatMap(({ from, through, centre }) => [from, through, centre]), repeated];
  const byAxis = [0, 1].map((axis) => pairs.flatMap((pair) => (pair ? [pair[axis]] : [])));
  const [x, y] = [0, 1].map((axis) => arcs.reduce((sum, { from }) => sum + from[axis], 0) / arcs.length);
  // Later handles lie on top, and the middle may fall on a corner.
  return [whole([x, y], byAxis), ...sides.flatMap((side, k) => [corner(side, k), bend(side, arcs[k], k)])];
}

export function handlesOf(figure: Figure): Handle[] {
  const arcs = arcsOf(figure);
  if (arcs.length === 0) return [];
  if (figure.kind === 'polygon') return polygonHandles(figure, arcs);
  return figure.kind === 'box' ? boxHandles(figure) : circleHandles(figure);
}
