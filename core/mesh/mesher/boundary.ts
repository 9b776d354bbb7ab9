/** What is left of a shape's outline after the removals. */
import { MeshError, type Loop, type Shape, type XY } from '../shape.ts';
import { placeText } from '../unstructured/patchwork.ts';
import { crossingsOf } from './crossings.ts';
import {
  apart,
  areaOf,
  centreOf,
  cutAt,
  edgesOf,
  encloses,
  extentOf,
  following,
  lengthOf,
  pointOn,
  reversed,
  toleranceOf,
  turnBetween,
  type Edge,
} from './edges.ts';

/** Closed loops with the domain on their left, the outer one first. */
export type Outline = readonly (readonly Edge[])[];

const MOST_CURVES = 1200;
const SHARPEST_DEGREES = 0.5;

export function outlineOf(shape: Shape): Outline {
  const count = shape.removed.reduce((sum, loop) => sum + loop.length, shape.outer.length);
  if (count > MOST_CURVES) throw new MeshError(`The shape has ${count} lines and arcs; the limit is ${MOST_CURVES}.`);
  const loops = [shape.outer, ...shape.removed].map(anticlockwise);
  const outline = without([loops[0]], loops.slice(1)).map(withArcsJoined);
  for (const loop of outline) {
    const cusp = loop.find(
      (edge, i) => turnBetween(edge, following(loop, i)) ** 2 > (Math.PI * (1 - SHARPEST_DEGREES / 180)) ** 2,
    );
    if (cusp) {
      const place = placeText(cusp.to);
      throw new MeshError(`The boundary has a cusp at ${place}: its sides meet at less than ${SHARPEST_DEGREES}°.`);
    }
  }
  return outline;
}

function anticlockwise(loop: Loop): Edge[] {
  if (!loop.every(({ from, sweep }) => from.every(Number.isFinite) && Math.abs(sweep) < 2 * Math.PI)) {
    throw new MeshError('An outline needs finite points, and arcs of less than a full turn.');
  }
  const edges = edgesOf(loop).filter(({ from, to }) => apart(from, to) > 0);
  if (edges.length < 2)
    throw new MeshError(`An outline ${loop[0] ? `at ${placeText(loop[0].from)} ` : ''}encloses nothing.`);
  return areaOf(edges) >= 0 ? edges : edges.map(reversed).reverse();
}

/** Cuts all edges where they meet, and keeps the pieces that have the domain on just one side. */
export function without(domain: Outline, removed: Outline): Outline {
  const tolerance = toleranceOf(extentOf(domain[0]));
  const regions = cutWhereTheyMeet([domain.flat(), ...removed], tolerance);
  const leaving = regions.map((edges) => {
    const byStart = new Map(edges.map((edge) => [edge.from, edge]));
    const twice = edges.find((edge) => byStart.get(edge.from) !== edge);
    if (twice) throw new MeshError(`An outline crosses or touches itself at ${placeText(twice.from)}.`);
    return byStart;
  });
  const kept = regions.flatMap((edges, own) =>
    edges.flatMap((edge) => {
      const middle = pointOn(edge, 0.5);
      const follows = (region: number, from: XY, to: XY): boolean => {
        const other = leaving[region].get(from);
        return other?.to === to && apart(pointOn(other, 0.5), middle) <= 4 * tolerance;
      };
      // By region: whether it lies to the left, and to the right. One that shares the edge is on one side only.
      const sides = regions.map((region, k) => {
        const shared = [follows(k, edge.from, edge.to), follows(k, edge.to, edge.from)];
        return shared.includes(true) ? shared : new Array<boolean>(2).fill(encloses(region, middle));
      });
      if (sides.findIndex(([left, right]) => left !== right) < own) return [];
      const [left, right] = [0, 1].map((side) => sides.every((holds, k) => holds[side] === (k === 0)));
      return left === right ? [] : [left ? edge : reversed(edge)];
    }),
  );
  return chained(kept);
}

/** Pieces that meet share the very same point. */
function cutWhereTheyMeet(regions: Outline, tolerance: number): Edge[][] {
  const nodes: XY[] = [];
  const nodeAt = (point: XY): XY =>
    nodes.find((node) => apart(node, point) <= 2 * tolerance) ?? nodes[nodes.push(point) - 1];
  const joined = regions.map((edges) =>
    edges
      .map((edge) => ({ ...edge, from: nodeAt(edge.from), to: nodeAt(edge.to) }))
      .filter(({ from, to }) => from !== to),
  );
  const discs = joined.flat().map((edge) => ({ edge, middle: pointOn(edge, 0.5), radius: lengthOf(edge) / 2 }));
  discs.forEach((a, i) => {
    for (const b of discs.slice(0, i)) {
      if (apart(a.middle, b.middle) <= a.radius + b.radius) crossingsOf(a.edge, b.edge, tolerance).forEach(nodeAt);
    }
    if (nodes.length > 4 * MOST_CURVES) throw new MeshError('The outlines cross each other too often to be meshed.');
  });
  return joined.map((edges) => edges.flatMap((edge) => cutAt(edge, nodes, 2 * tolerance)));
}

function chained(edges: readonly Edge[]): Outline {
  const leaving = new Map<XY, Edge>();
  for (const edge of edges) {
    if (leaving.has(edge.from)) throw new MeshError(`The domain narrows to a point at ${placeText(edge.from)}.`);
    leaving.set(edge.from, edge);
  }
  const loops: Edge[][] = [];
  for (const first of leaving.values()) {
    const loop: Edge[] = [];
    for (let edge: Edge | undefined = first; edge; edge = leaving.get(edge.to)) {
      leaving.delete(edge.from);
      loop.push(edge);
    }
    const end = loop[loop.length - 1].to;
    if (end !== first.from) throw new MeshError(`Outlines come too close to be told apart at ${placeText(end)}.`);
    loops.push(loop);
  }
  const outer = loops.filter((loop) => areaOf(loop) > 0);
  if (outer.length === 0) throw new MeshError('Nothing is left of the domain.');
  if (outer.length > 1) {
    const places = outer.slice(0, 2).map((loop) => placeText(loop[0].from));
    throw new MeshError(`The domain falls into ${outer.length} separate parts, as at ${places.join(' and ')}.`);
  }
  return [outer[0], ...loops.filter((loop) => loop !== outer[0])];
}

/** The two halves of a circle meet at no special place, and a sliver of one would call for tiny elements. */
function withArcsJoined(loop: readonly Edge[]): readonly Edge[] {
  const joint = loop.findIndex((arc, i) => {
    const next = following(loop, i);
    if (arc.boundary !== next.boundary || arc.sweep * next.sweep <= 0) return false;
    const isOneCircle = apart(centreOf(arc), centreOf(next)) < 1e-11 * apart(centreOf(arc), arc.to);
    return isOneCircle && Math.abs(arc.sweep + next.sweep) < 1.9 * Math.PI;
  });
  if (joint < 0) return loop;
  const [arc, next] = [loop[joint], following(loop, joint)];
  const whole = { ...arc, to: next.to, sweep: arc.sweep + next.sweep };
  return withArcsJoined(loop.with(joint, whole).filter((edge) => edge !== next));
}

/** Cuts the edges at those of the points that lie on them. */
export function withVertices(outline: Outline, points: readonly XY[]): Outline {
  const tolerance = 2 * toleranceOf(extentOf(outline[0]));
  return outline.map((loop) => loop.flatMap((edge) => cutAt(edge, points, tolerance)));
}
