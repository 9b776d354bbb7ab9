// The heavy linear algebra against what the machine can do: factorisation beside DGEMM, and the operations of an
// Arnoldi step beside the time to read their data once. Arguments pick problems by name; none runs all.
import { availableParallelism } from 'node:os';
import type { KernelChoice } from '../../core/linalg/algebra.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { Arena, Heap } from '../../core/linalg/dense/heap.ts';
import { findSystemBlas } from '../../core/linalg/dense/system-blas.ts';
import { writePlan } from '../../core/linalg/frontal/plan.ts';
import { box, diffusion, flow, noise, type Pencil, repeated } from '../linalg/problems.ts';

const MIXED = [4, 5, 7, 9, 11, 11, 11, 11, 9, 7, 5, 4];
const PROBLEMS: Record<string, () => Pencil> = {
  cavity: () => flow(box([repeated(12, 10), repeated(11, 10)]), 1e-3),
  mixed: () => flow(box([MIXED, MIXED], 1.3), 1e-3),
  cube: () => flow(box([repeated(3, 5), repeated(3, 5), repeated(3, 5)]), 1e-2),
  differences: () => diffusion(box([repeated(200, 1), repeated(200, 1)]), 3),
  line: () => diffusion(box([repeated(12, 8)]), 3),
};
const BASIS_COLUMNS = 120;

/** The best time in seconds of a few batches, which is the least disturbed by other work. */
function seconds(run: () => unknown): number {
  let best = Infinity;
  for (let batch = 0, begun = performance.now(); batch < 3 || performance.now() - begun < 400; batch++) {
    const start = performance.now();
    let count = 0;
    for (; performance.now() - start < 5; count++) run();
    best = Math.min(best, (performance.now() - start) / count / 1000);
  }
  return best;
}

/** On one thread. */
function gemmRate(kernels: KernelChoice): number {
  const n = 400;
  const heap = new Heap(kernels === 'blas' ? findSystemBlas() : undefined);
  const [a, b, c] = [1, 2, 3].map((seed) => new Arena(heap).doubles(noise(n * n, seed)));
  return (2 * n ** 3) / seconds(() => heap.kernels.gemm(0, n, n, n, a, b, c, n));
}

/** The C library's search for a byte that is absent reads memory about as fast as one thread can. */
function readRate(): number {
  const bytes = Buffer.alloc(2 ** 27, 1);
  return bytes.length / seconds(() => bytes.indexOf(0));
}

const round = (value: number): number => Number(value.toPrecision(3));

function timings({ a, b }: Pencil, kernels: KernelChoice, threads: number): Record<string, number> {
  using algebra = createAlgebra({ kernels, threads });
  const { size } = a.pattern;
  const [x, z] = [noise(size), noise(2 * size)];
  // A copy is a matrix not seen before, as each Jacobian of Newton's method is.
  const factor = (im: number) => algebra.factor({ ...a }, { b, shift: { re: 1, im } });
  const times = {
    factor: seconds(() => factor(0)[Symbol.dispose]()),
    complex: seconds(() => factor(2)[Symbol.dispose]()),
  };
  using real = factor(0);
  using complex = factor(2);
  using basis = algebra.tallMatrix(size, BASIS_COLUMNS);
  for (let j = 0; j < BASIS_COLUMNS; j++) basis.setColumn(j, x);
  return {
    ...times,
    solve: seconds(() => real.solve(x)),
    'complex solve': seconds(() => complex.solve(z)),
    'apply A': seconds(() => algebra.apply(a, x)),
    'apply B': seconds(() => algebra.apply(b, x)),
    sweep: seconds(() => basis.accumulate(basis.project(BASIS_COLUMNS, x), x.slice())),
  };
}

const choices: KernelChoice[] = findSystemBlas() ? ['blas', 'wasm'] : ['wasm'];
const gemmRates = choices.map(gemmRate);
const reading = readRate();
choices.forEach((kernels, k) => console.log(`DGEMM, ${kernels}: ${round(gemmRates[k] / 1e9)} GFLOP/s on one thread`));
if (findSystemBlas()?.core) console.log(`OpenBLAS runs its kernels for ${findSystemBlas()?.core}`);
console.log(`Reading memory: ${round(reading / 1e9)} GB/s on one thread`);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PROBLEMS)) {
  const pencil = PROBLEMS[name]();
  const { pattern } = pencil.a;
  const { flops, factorBytes } = writePlan(new Arena(new Heap(undefined)), pattern, 1);
  const table: Record<string, Record<string, number>> = {};
  choices.forEach((kernels, k) => {
    for (const threads of new Set([1, availableParallelism()])) {
      const times = timings(pencil, kernels, threads);
      const figures = {
        ...Object.fromEntries(Object.entries(times).map(([what, time]) => [`${what}, ms`, 1000 * time])),
        'factor / DGEMM rate': flops / times.factor / gemmRates[k],
        'complex / DGEMM rate': (4 * flops) / times.complex / gemmRates[k],
        'solve / reading rate': factorBytes / times.solve / reading,
        'sweep / reading rate': (2 * 8 * pattern.size * BASIS_COLUMNS) / times.sweep / reading,
      };
      for (const [what, value] of Object.entries(figures))
        (table[what] ??= {})[`${kernels} × ${threads}`] = round(value);
    }
  });
  console.log(`\n${name}: ${pattern.size} unknowns, ${round(flops / 1e9)} GFLOP, ${round(factorBytes / 1e6)} MB`);
  console.table(table);
}
