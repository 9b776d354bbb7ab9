import type { XY } from '../shape.ts';
import { apart, following, leftOf, pointOn, step, tangentOn, turnBetween, type Edge } from './edges.ts';
import { fansOf, wallFrom, type Quads } from './quads.ts';

/** A wall that turns by less at a vertex goes on. */
const SMOOTH = 0.2;
/** The first thickness of a ring, as a share of the shortest side at each vertex. */
const THICKNESS = 0.4;

/**
 * Lines each smooth wall that has an arc with one layer of elements, unless it has one already. A ring closes, or ends
 * on the next wall at roughly a right angle; that wall must not be one that `isFixed`.
 */
export function addRings(quads: Quads, isFixed: (wall: Edge) => boolean): void {
  const done = new Set<XY>();
  for (const [first, { sweep }] of quads.walls) {
    if (sweep === 0 || done.has(quads.points[first])) continue;
    const previous = new Map(Array.from(quads.walls, ([from, { to }]) => [to, from]));
    const before = (point: number): number => previous.get(point) as number;
    const after = (point: number): number => quads.walls.get(point)?.to as number;
    const turnAt = (point: number): number => turnBetween(wallFrom(quads, before(point)), wallFrom(quads, point));
    let start = first;
    while (Math.abs(turnAt(start)) < SMOOTH && before(start) !== first) start = before(start);
    const chain = [start];
    do chain.push(after(chain[chain.length - 1]));
    while (chain.at(-1) !== start && Math.abs(turnAt(chain[chain.length - 1])) < SMOOTH);
    for (const point of chain.slice(0, -1)) done.add(quads.points[point]);

    const end = chain[chain.length - 1];
    const closed = end === start;
    const canEnd = (point: number, wall: number): boolean =>
      Math.abs(turnAt(point) - Math.PI / 2) < Math.PI / 4 && !isFixed(wallFrom(quads, wall));
    if (closed ? Math.abs(turnAt(start)) >= SMOOTH : !canEnd(start, before(start)) || !canEnd(end, end)) continue;
    const fans = fansOf(quads);
    const isLined = chain.every(
      (point) => fans[point].length === (!closed && (point === start || point === end) ? 1 : 2),
    );
    if (!isLined) insertRing(quads, closed ? chain.slice(1) : chain, closed ? null : before(start), fans);
  }
}

/** The chain's vertices move inward, and new ones take their places. `leadIn` is the point before an open chain. */
function insertRing(quads: Quads, chain: readonly number[], leadIn: number | null, fans: number[][][]): void {
  const { points, polygons, walls } = quads;
  const edges = chain.map((point) => wallFrom(quads, point));
  const inward = chain.map((point, i) => {
    const shortest = Math.min(...fans[point].flat().map((other) => apart(points[point], points[other]) || Infinity));
    return step(points[point], THICKNESS * shortest, leftOf(tangentOn(edges[i], 0)));
  });
  const copies = chain.map((point) => points.push(points[point]) - 1);
  const last = chain.length - 1;
  for (let i = 0; i < (leadIn === null ? chain.length : last); i++) {
    polygons.push([copies[i], following(copies, i), following(chain, i), chain[i]]);
    walls.delete(chain[i]);
    walls.set(copies[i], { to: following(copies, i), sweep: edges[i].sweep });
  }
  if (leadIn !== null) {
    const [entry, exit] = [wallFrom(quads, leadIn), edges[last]];
    [inward[0], inward[last]] = [pointOn(entry, 1 - THICKNESS), pointOn(exit, THICKNESS)];
    walls.set(leadIn, { to: chain[0], sweep: (1 - THICKNESS) * entry.sweep });
    walls.set(chain[0], { to: copies[0], sweep: THICKNESS * entry.sweep });
    walls.set(copies[last], { to: chain[last], sweep: THICKNESS * exit.sweep });
    walls.set(chain[last], { to: walls.get(chain[last])?.to as number, sweep: (1 - THICKNESS) * exit.sweep });
  }
  chain.forEach((point, i) => (points[point] = inward[i]));
}
