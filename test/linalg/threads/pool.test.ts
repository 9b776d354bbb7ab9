import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { complex } from '../../../core/linalg/complex.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { HeapTallMatrix } from '../../../core/linalg/dense/tall-matrix.ts';
import { engine, withHelpers } from '../engine.ts';
import { box, diffusion, entriesOf, flow, noise, repeated } from '../problems.ts';
import { KERNELS, relativeError, sameBits } from '../reference.ts';

const { a, b, space } = flow(box([repeated(6, 7), repeated(6, 6)]), 1e-3, 'multiplier');
const shifted = { b, shift: complex(1, 2) };
const rhs = noise(2 * space.size);

describe('threads', () => {
  it.each([
    { place: 'the heap', budget: Infinity },
    { place: 'an overflow store', budget: 0 },
  ])('give the very bits of one thread, with factors in $place', ({ budget }) => {
    using alone = engine(1);
    using team = engine(3, budget);
    using expected = alone.factoriser.factor(a, shifted);
    for (const transposed of [false, true]) {
      const solution = withHelpers(team.pool, () => {
        using factors = team.factoriser.factor(a, shifted);
        return withHelpers(team.pool, () => factors.solve(rhs, transposed));
      });
      expect(sameBits(solution, expected.solve(rhs, transposed))).toBe(true);
    }
  });

  it.each(KERNELS)('give the very bits of one thread on the %s kernels', (kernels) => {
    using alone = createAlgebra({ kernels, threads: 1 });
    using team = createAlgebra({ kernels, threads: 2 });
    using expected = alone.factor(a, shifted);
    for (let round = 0; round < 10; round++) {
      using factors = team.factor(a, shifted);
      expect(sameBits(factors.solve(rhs), expected.solve(rhs))).toBe(true);
    }
  });

  it('share the updates of a single large front', () => {
    const single = diffusion(box([[8], [8], [8]]), 3).a;
    const x = noise(single.pattern.size);
    const image = createAlgebra().apply(single, x);
    using alone = engine(1);
    using team = engine(2);
    const solution = withHelpers(team.pool, () => {
      using factors = team.factoriser.factor(single);
      return factors.solve(image);
    });
    expect(relativeError(solution, x)).toBeLessThan(1e-12);
    expect(sameBits(solution, alone.factoriser.factor(single).solve(image))).toBe(true);
  });

  it('project onto a tall matrix to the very bits of one thread', () => {
    using team = engine(2);
    const [shared, single] = [team, engine(1)].map(({ pool }) => new HeapTallMatrix(pool, Infinity, 30_000, 30));
    for (let j = 0; j < 30; j++) for (const matrix of [shared, single]) matrix.setColumn(j, noise(30_000, j));
    const x = noise(30_000, 99);
    expect(
      sameBits(
        withHelpers(team.pool, () => shared.project(30, x)),
        single.project(30, x),
      ),
    ).toBe(true);
  });

  it('hand an error to the caller, whichever of them meets it, and go on working', () => {
    using team = engine(2);
    const solve = (): Float64Array => {
      using factors = team.factoriser.factor(a, shifted);
      return factors.solve(rhs);
    };
    const before = withHelpers(team.pool, solve);
    const interior = (element: number): number => a.pattern.elements[element].unknowns[2][0];
    for (let element = 0; element < 36; element++) {
      const entries = entriesOf([[interior(element), interior(35 - element), 1]]);
      expect(() => team.factoriser.factor({ ...a, entries })).toThrow(/share no element/);
    }
    expect(sameBits(withHelpers(team.pool, solve), before)).toBe(true);
  });

  it('start from a bundle, and do not keep the process alive', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'onset-threads-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const source = (path: string): string => join(import.meta.dirname, path);
    const program = `
      import { engine, withHelpers } from ${JSON.stringify(source('../engine.ts'))};
      import { HeapTallMatrix } from ${JSON.stringify(source('../../../core/linalg/dense/tall-matrix.ts'))};
      const { pool } = engine(2);
      const [matrix, ones] = [new HeapTallMatrix(pool, Infinity, 1e5, 9), new Float64Array(1e5).fill(1)];
      matrix.setColumn(8, ones);
      process.stdout.write(String(withHelpers(pool, () => matrix.project(9, ones))[8]));`;
    await writeFile(join(folder, 'program.js'), program);
    await writeFile(join(folder, 'package.json'), '{ "type": "module" }');
    const entryPoints = {
      main: join(folder, 'program.js'),
      'algebra-worker': source('../../../core/linalg/threads/algebra-worker.ts'),
    };
    await build({ entryPoints, outdir: folder, bundle: true, platform: 'node', format: 'esm' });
    expect(await promisify(execFile)(process.execPath, [join(folder, 'main.js')])).toEqual({
      stdout: '100000',
      stderr: '',
    });
  });
});
