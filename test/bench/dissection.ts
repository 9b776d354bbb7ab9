// Factorises the same operator on unstructured meshes and on squares with as many elements, and compares the cost per unknown.
import { table } from '../../core/cli/table.ts';
import { integrationRegion } from '../../core/discretise/regions.ts';
import { CONTINUOUS, Space } from '../../core/discretise/space.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { Arena, Heap } from '../../core/linalg/dense/heap.ts';
import type { ElementMatrix } from '../../core/linalg/element-matrix.ts';
import { writePlan } from '../../core/linalg/frontal/plan.ts';
import type { Mesh } from '../../core/mesh/mesh.ts';
import { entriesOf, noise } from '../linalg/problems.ts';
import { HARD_MESHES, squareLike } from '../mesh/hard-meshes.ts';
import type { Verdict } from './targets.ts';
import { conclude } from './verdicts.ts';

const ORDERS = [3, 6];
const ROUNDS = 5;
const MOST_RATIO = 2;

/** Two coupled fields that diffuse and decay, in the elements' own coordinates: the values do not matter to the cost. */
function operatorOn(mesh: Mesh): ElementMatrix {
  const space = new Space(mesh, [CONTINUOUS, CONTINUOUS]);
  const { patches } = integrationRegion(mesh, null);
  const coefficient = noise(patches.points).map((x) => 2 + x);
  const terms = [0, 1].flatMap((component) => [
    ...[
      [0, 0],
      [1, 0],
      [0, 1],
    ].map((orders) => ({ test: { component, orders }, trial: { component, orders }, coefficient })),
    {
      test: { component, orders: [0, 0] },
      trial: { component: 1 - component, orders: [1, 0] },
      coefficient: coefficient.map((x) => x / 10),
    },
  ]);
  return { pattern: space.pattern(new Uint8Array(space.size)), parts: [{ patches, terms }], entries: entriesOf([]) };
}

/** Operations, bytes and the best time of a few, each per unknown. */
function costsOn(mesh: Mesh): number[] {
  using algebra = createAlgebra({ threads: 1 });
  const matrix = operatorOn(mesh);
  const { flops, factorBytes } = writePlan(new Arena(new Heap(undefined)), matrix.pattern, 1);
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    algebra.factor({ ...matrix })[Symbol.dispose]();
    return performance.now() - start;
  });
  return [flops, factorBytes, Math.min(...times)].map((cost) => cost / matrix.pattern.size);
}

function benchmark(): Promise<Verdict[]> {
  const rows = Object.entries(HARD_MESHES).flatMap(([name, meshAt]) =>
    ORDERS.map((order) => {
      const mesh = meshAt(order);
      const [own, square] = [mesh, squareLike(mesh)].map(costsOn);
      return {
        name: `${name}, order ${order}`,
        count: mesh.elements.length,
        ratios: own.map((cost, k) => cost / square[k]),
      };
    }),
  );
  const cells = rows.map(({ name, count, ratios }) => [name, `${count}`, ...ratios.map((ratio) => ratio.toFixed(2))]);
  console.log(table(['mesh', 'elements', 'operations', 'memory', 'time'], cells).join('\n'));
  const verdicts = ['Operations', 'Memory', 'Time'].map((what, k) => {
    const worst = rows.reduce((a, b) => (b.ratios[k] > a.ratios[k] ? b : a));
    return {
      target: `${what} per unknown within ${MOST_RATIO} times a square's`,
      measured: `${worst.ratios[k].toFixed(2)} at most (${worst.name})`,
      met: worst.ratios[k] <= MOST_RATIO,
    };
  });
  return Promise.resolve(verdicts);
}

await conclude(benchmark);
