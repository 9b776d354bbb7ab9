// A 100 × 100 pseudospectrum of order 400, Schur form included, beside an SVD at each point in SciPy, which is timed on
// a sample of the points and also checks their values. Both run on one thread and are timed by the processor's clock.
// The exit status is 0 when every target is met, 1 when one is missed, and 2 without SciPy.
import { spawnSync } from 'node:child_process';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { pseudospectrumAt } from '../../core/studies/pseudospectrum.ts';
import { grcar, indices, randomMatrix, systemOf, type Matrix } from '../spectra/pseudo/matrices.ts';

const [ORDER, POINTS, SAMPLES] = [400, 100, 60];
const LEAST_RATIO = 10;
const LARGEST_DIFFERENCE = 1e-3;
/** Below this, both methods give rounding error. */
const RESOLVED = 1e-11;

const PROBLEMS: Record<string, Matrix> = {
  'Grcar, real': grcar(ORDER),
  'random, real': randomMatrix(ORDER, 1, false),
  'random, complex': randomMatrix(ORDER, 2, true),
};

const SVD = `
import json, sys, time, numpy, scipy.linalg
given = json.load(sys.stdin)
a = numpy.zeros((given['order'],) * 2, complex)
for row, column, *value in given['entries']: a[row, column] += complex(*value)
least = lambda re, im: scipy.linalg.svdvals(complex(re, im) * numpy.eye(len(a)) - a, check_finite=False)[-1]
least(0, 0)
start = time.process_time()
values = [least(*z) for z in given['points']]
json.dump({'seconds': (time.process_time() - start) / len(values), 'values': values}, sys.stdout)`;

function inScipy(matrix: Matrix, points: number[][]): { seconds: number; values: number[] } | null {
  const options = { input: JSON.stringify({ ...matrix, points }), env: { ...process.env, OPENBLAS_NUM_THREADS: '1' } };
  for (const python of ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, ['-c', SVD], options);
    if (status === 0) return JSON.parse(String(stdout));
  }
  return null;
}

using algebra = createAlgebra({ threads: 1 });
for (const [name, matrix] of Object.entries(PROBLEMS)) {
  const { system, at } = systemOf(algebra, matrix);
  const start = process.cpuUsage();
  const { re, im, log10 } = pseudospectrumAt(system, at, { columns: POINTS, rows: POINTS });
  const { user, system: kernel } = process.cpuUsage(start);
  const seconds = (user + kernel) / 1e6;

  const sample = indices(SAMPLES).map((k) => (k * 6173) % POINTS ** 2);
  const along = ([low, high]: number[], k: number) => low + ((high - low) * k) / (POINTS - 1);
  const peer = inScipy(
    matrix,
    sample.map((k) => [along(re, k % POINTS), along(im, Math.floor(k / POINTS))]),
  );
  if (!peer) {
    console.log(`${name}: ${seconds.toFixed(1)} s. Python with SciPy was not found, so nothing was compared.`);
    process.exitCode ||= 2;
    continue;
  }
  const ratio = (peer.seconds * POINTS ** 2) / seconds;
  const difference = Math.max(
    ...peer.values.map((value, k) => (value > RESOLVED ? Math.abs(10 ** log10[sample[k]] / value - 1) : 0)),
  );
  const isMet = ratio >= LEAST_RATIO && difference <= LARGEST_DIFFERENCE;
  console.log(
    `${name}: ${seconds.toFixed(1)} s against ${(peer.seconds * POINTS ** 2).toFixed(0)} s, ${ratio.toFixed(1)} times ` +
      `as fast; values within ${difference.toExponential(1)}. Target ${isMet ? 'met' : 'missed'}.`,
  );
  if (!isMet) process.exitCode = 1;
}
