import type { SparseMatrix } from '../language/model.ts';
import type { ElementUnknowns, Pattern } from '../linalg/element-matrix.ts';

/** Which unknowns share an entry: those of i are neighbours[starts[i]] up to neighbours[starts[i + 1]], with repeats. */
interface Graph {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** Distances are taken from so many unknowns, each as far as can be from those before. */
const LANDMARKS = 4;

/**
 * A pattern for matrices that come without a mesh. Each unknown makes an element with its later neighbours, and its
 * distances in the graph from a few landmarks stand in for the position that guides the nested dissection.
 */
export function patternOf(order: number, matrices: readonly SparseMatrix[]): Pattern {
  const graph = graphOf(order, matrices);
  const { starts, neighbours } = graph;
  // A full row would bring everything within two steps. It comes last instead, and is eliminated at the root.
  const crowded = 10 * Math.sqrt(order) + (4 * neighbours.length) / order;
  const isHub = Uint8Array.from({ length: order }, (_, i) => +(starts[i + 1] - starts[i] > crowded));
  const distances = landmarkDistances(graph, isHub);
  const rank = (i: number): number => (isHub[i] ? 2 * order : distances[0][i]) * order + i;
  const listedIn = new Int32Array(order).fill(-1);
  const elements = Array.from({ length: order }, (_, i): ElementUnknowns => {
    const unknowns = [i];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const other = neighbours[k];
      if (listedIn[other] !== i && rank(other) > rank(i)) unknowns.push(other);
      listedIn[other] = i;
    }
    const [a, b, c, d] = distances.map((from) => from[i]);
    return { unknowns: [Int32Array.from(unknowns)], centre: [a, c, a - b, c - d, a + c, a - c] };
  });
  return { size: order, dimension: 1, families: [0], elements, replacedRows: new Uint8Array(order) };
}

function graphOf(order: number, matrices: readonly SparseMatrix[]): Graph {
  const forEachLink = (visit: (from: number, to: number) => void): void => {
    for (const { rows, columns } of matrices) {
      rows.forEach((row, k) => {
        if (row === columns[k]) return;
        visit(row, columns[k]);
        visit(columns[k], row);
      });
    }
  };
  const starts = new Int32Array(order + 1);
  forEachLink((from) => starts[from + 1]++);
  for (let i = 0; i < order; i++) starts[i + 1] += starts[i];
  const [neighbours, ends] = [new Int32Array(starts[order]), starts.slice()];
  forEachLink((from, to) => (neighbours[ends[from]++] = to));
  return { starts, neighbours };
}

function landmarkDistances(graph: Graph, isHub: Uint8Array): Int32Array[] {
  const all = Int32Array.from(isHub.keys());
  const found: Int32Array[] = [];
  let nearest = distancesFrom(graph, isHub, all);
  for (let landmark = 0; landmark < LANDMARKS; landmark++) {
    const known = nearest;
    const own = distancesFrom(
      graph,
      isHub,
      all.toSorted((a, b) => known[b] - known[a]),
    );
    nearest = found.length === 0 ? own : own.map((distance, i) => Math.min(distance, known[i]));
    found.push(own);
  }
  return found;
}

/** By breadth-first search, in each connected part from the first of `roots` there. The parts follow one another. */
function distancesFrom({ starts, neighbours }: Graph, isHub: Uint8Array, roots: Int32Array): Int32Array {
  const distances = new Int32Array(isHub.length).fill(-1);
  const queue = new Int32Array(isHub.length);
  let [head, tail] = [0, 0];
  for (const root of roots) {
    if (distances[root] >= 0 || isHub[root]) continue;
    distances[root] = tail === 0 ? 0 : distances[queue[tail - 1]] + 1;
    for (queue[tail++] = root; head < tail; head++) {
      const from = queue[head];
      for (let k = starts[from]; k < starts[from + 1]; k++) {
        const to = neighbours[k];
        if (distances[to] >= 0 || isHub[to]) continue;
        distances[to] = distances[from] + 1;
        queue[tail++] = to;
      }
    }
  }
  return distances;
}
