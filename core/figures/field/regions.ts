import type { XY } from '../chart/scene.ts';
import type { Triangulation } from './ranges.ts';
import { freeEdges, type Edge, type Surface } from './stitch.ts';

/** Where a field exceeds a level. */
export interface Region {
  /** Anticlockwise, and holes clockwise. */
  readonly rings: XY[][];
  /** The contour itself: the rings without what follows a wall. */
  readonly lines: XY[][];
}

/** Joins edges head to tail into the longest paths. A closed one ends where it began. */
function pathsOf(edges: readonly Edge[]): number[][] {
  const leaving = Map.groupBy(edges, ([from]) => from);
  const entered = new Set(edges.map(([, to]) => to));
  const follow = (start: number): number[] => {
    const path = [start];
    for (let edge = leaving.get(start)?.pop(); edge; edge = leaving.get(edge[1])?.pop()) path.push(edge[1]);
    return path;
  };
  const starts = edges.map(([from]) => from);
  return [...starts.filter((from) => !entered.has(from)), ...starts].map(follow).filter(({ length }) => length > 1);
}

/** The walls of the domain, as closed lines. */
export function outlineOf(mesh: Triangulation): XY[][] {
  const { positions } = mesh;
  return pathsOf(freeEdges(mesh)).map((path) => path.map((i): XY => [positions[2 * i], positions[2 * i + 1]]));
}

/** Marching triangles, with the pieces joined and closed along the walls. A triangle without finite values is a hole. */
export function regionsAbove({ positions, values, ...all }: Surface, levels: readonly number[]): Region[] {
  const hasValues = (t: number): boolean =>
    Number.isFinite(values[all.triangles[t]] + values[all.triangles[t + 1]] + values[all.triangles[t + 2]]);
  const triangles = all.triangles.filter((_, i) => hasValues(i - (i % 3)));
  const walls = freeEdges({ positions, triangles });
  const count = values.length;
  // A node is a pair of samples: the one above the level and the one below it, or a sample on a wall twice.
  const node = (above: number, below: number): number => above * count + below;

  return levels.map((level) => {
    const isAbove = (sample: number): boolean => values[sample] > level;
    const crossings: Edge[] = [];
    for (let t = 0; t < triangles.length; t += 3) {
      let [leaves, enters] = [-1, -1];
      for (let k = 0; k < 3; k++) {
        const from = triangles[t + k];
        const to = triangles[t + ((k + 1) % 3)];
        if (isAbove(from) && !isAbove(to)) leaves = node(from, to);
        else if (isAbove(to) && !isAbove(from)) enters = node(to, from);
      }
      if (leaves >= 0) crossings.push([leaves, enters]);
    }
    const end = (own: number, other: number): number => (isAbove(own) ? node(own, own) : node(other, own));
    const along = walls.filter((edge) => edge.some(isAbove)).map(([from, to]): Edge => [end(from, to), end(to, from)]);
    const place = (key: number): XY => {
      const [a, b] = [Math.floor(key / count), key % count];
      const share = a === b ? 0 : (level - values[a]) / (values[b] - values[a]);
      const mix = (axis: number): number =>
        positions[2 * a + axis] + share * (positions[2 * b + axis] - positions[2 * a + axis]);
      return [mix(0), mix(1)];
    };
    return {
      rings: pathsOf([...crossings, ...along]).map((path) => path.map(place)),
      lines: pathsOf(crossings).map((path) => path.map(place)),
    };
  });
}
