/** What `onset doctor` looks at. */
import { existsSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { listExamples } from '../api/examples.ts';
import { dataFolder, RENDERER_FOLDER } from '../api/places.ts';
import { readStudyFile } from '../language/read.ts';
import type { Algebra, AlgebraOptions } from '../linalg/algebra.ts';
import { connect } from '../project/sqlite.ts';
import { runStudies } from '../studies/run.ts';
import { formatUncertain } from '../figures/chart/uncertain.ts';
import { openAlgebra } from './prepare.ts';
import { list } from './table.ts';
import { counted } from './text.ts';

interface Check {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
}

export interface Diagnosis {
  readonly ok: boolean;
  readonly version: string;
  readonly node: string;
  readonly platform: string;
  readonly engine: { readonly kernels: string; readonly threads: number };
  readonly cores: number;
  /** In bytes: the machine's, and the limit for the factorisations. */
  readonly memory: { readonly total: number; readonly limit: number };
  readonly dataFolder: string;
  readonly checks: readonly Check[];
}

const BRATU = `
parameters: { lambda: 0 }
domain: { box: { x: [0, 1] } }
equations:
  u: dt(u) = lap(u) + lambda * exp(u)
boundaries:
  others: u = 0
studies:
  path: { kind: branch, vary: { lambda: [0, 4] }, resolution: { accuracy: 1e-7 } }
`;
const TOLERANCE = 1e-6;

/** The fold of u'' + λeᵘ = 0 lies at λ = 8(t² − 1), where t = coth t. */
function exactFold(): number {
  let t = 1;
  for (let step = 0; step < 100; step++) t = 1 / Math.tanh(t);
  return 8 * (t * t - 1);
}

function solveBratu(algebra: Algebra): string {
  const computation = runStudies(readStudyFile(BRATU), { algebra });
  let next = computation.next();
  while (!next.done) next = computation.next();
  const { points = [], message } = next.value.path;
  const fold = points.find(({ type }) => type === 'fold');
  if (!fold) throw new Error(message ?? "The fold of Bratu's problem was not found.");
  const [found, exact] = [fold.parameters.lambda, exactFold()];
  const detail = `Bratu's fold at ${formatUncertain(found, fold.errors.lambda)}; exactly ${exact.toFixed(10)}`;
  if (Math.abs(found - exact) <= TOLERANCE * exact) return detail;
  throw new Error(detail);
}

function querySqlite(): string {
  const database = connect(':memory:');
  const version = database.prepare('SELECT sqlite_version()').pluck().get() as string;
  database.close();
  return `SQLite ${version}`;
}

function findWindow(): string {
  if (!existsSync(join(RENDERER_FOLDER, 'index.html'))) throw new Error(`There is no page in ${RENDERER_FOLDER}.`);
  return `The page and ${counted(listExamples().length, 'example')}`;
}

async function attempt(name: string, check: () => string | Promise<string>): Promise<Check> {
  try {
    return { name, ok: true, detail: await check() };
  } catch (error) {
    return { name, ok: false, detail: (error instanceof Error ? error.message : String(error)).split('\n')[0] };
  }
}

export async function diagnose(options: AlgebraOptions): Promise<Diagnosis> {
  using algebra = openAlgebra(options);
  const checks = [
    await attempt('solver', () => solveBratu(algebra)),
    await attempt('projects', querySqlite),
    await attempt('window', findWindow),
  ];
  return {
    ok: checks.every(({ ok }) => ok),
    version: manifest.version,
    node: process.versions.node,
    platform: `${process.platform}-${process.arch}`,
    engine: { kernels: algebra.kernels, threads: algebra.threads },
    cores: availableParallelism(),
    memory: { total: totalmem(), limit: algebra.memory },
    dataFolder: dataFolder(),
    checks,
  };
}

const size = (bytes: number): string =>
  bytes < 2 ** 30 ? `${(bytes / 2 ** 20).toFixed(1)} MiB` : `${(bytes / 2 ** 30).toFixed(1)} GiB`;

export function describeDiagnosis(diagnosis: Diagnosis): string[] {
  const { version, node, platform, engine, cores, memory, checks } = diagnosis;
  const facts = [
    ['version', `Onset ${version} on Node ${node}, ${platform}`],
    ['kernels', engine.kernels],
    ['threads', `${engine.threads}, on ${counted(cores, 'core')}`],
    ['memory', `${size(memory.limit)} for factorisations, of ${size(memory.total)}`],
    ['data', diagnosis.dataFolder],
  ];
  const verdicts = checks.map(
    ({ name, ok, detail }) => `${name.padEnd(10)}${(ok ? 'ok' : 'FAILED').padEnd(8)}${detail}`,
  );
  return [...list(facts), '', ...verdicts, '', diagnosis.ok ? 'Onset works.' : 'This installation is not sound.'];
}
