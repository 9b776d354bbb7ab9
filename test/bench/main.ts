// `npm run bench` runs every benchmark, and `npm run bench -- window --example bratu` one, with its flags.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const BENCHMARKS = ['cavity', 'dissection', 'examples', 'pseudospectrum', 'window'];

const [name, ...flags] = process.argv.slice(2);

function run(benchmark: string): number {
  console.log(`\n── ${benchmark} ──`);
  const script = join(import.meta.dirname, `${benchmark}.ts`);
  return spawnSync(process.execPath, [script, ...flags], { stdio: 'inherit' }).status ?? 1;
}

if (name === undefined || BENCHMARKS.includes(name)) {
  const statuses = (name === undefined ? BENCHMARKS : [name]).map(run);
  // A missed target outranks one that could not be checked.
  process.exitCode = statuses.includes(1) ? 1 : Math.max(...statuses);
} else {
  console.error(`Name a benchmark before its flags: ${BENCHMARKS.join(', ')}.`);
  process.exitCode = 1;
}
