import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { RunReport } from '../../core/cli/report.ts';
import { counted } from '../../core/cli/text.ts';
import { measure, type Measurement } from './measure.ts';

/** One process's search for the first Hopf point of the cavity. */
export interface Attempt {
  readonly seconds: number;
  readonly bytes: number;
  readonly ranOn: string;
  readonly unknowns?: number;
  readonly reynolds: number;
  readonly frequency: number;
  readonly errors?: { readonly reynolds: number; readonly frequency: number };
}

/** The grid on which FreeFEM is within 0.03 %, and to which the targets refer. */
export const PEER_CELLS = 80;

const ROOT = join(import.meta.dirname, '..', '..');
const DEBIAN_PLUGINS = '/usr/lib/freefem++';

function failure(who: string, { status, stdout, stderr }: Measurement, reason?: string): Error {
  return new Error(`${who} gave no Hopf point (exit status ${status}).\n${reason ?? (stdout + stderr).slice(-2000)}`);
}

/** Null when FreeFEM is not installed. */
export async function runFreeFem(cells: number): Promise<Attempt | null> {
  const env = { ...(existsSync(DEBIAN_PLUGINS) && { FF_LOADPATH: DEBIAN_PLUGINS }), ...process.env };
  const script = join(import.meta.dirname, 'cavity-hopf.edp');
  const run = await measure('FreeFem++', ['-nw', '-v', '0', script, String(cells)], env).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  });
  if (run === null) return null;
  const found = /^unknowns (\d+) Re (\S+) omega (\S+)/m.exec(run.stdout);
  if (run.status !== 0 || !found) throw failure('FreeFEM', run);
  const [unknowns, reynolds, frequency] = found.slice(1).map(Number);
  return { seconds: run.seconds, bytes: run.bytes, ranOn: `${cells} cells`, unknowns, reynolds, frequency };
}

export function runExample(example: string, study: string, kernels: string = 'auto'): Promise<Measurement> {
  const file = join(ROOT, 'resources', 'examples', `${example}.yaml`);
  const args = ['run', file, '--study', study, '--kernels', kernels, '--json'];
  return measure(process.execPath, [join(ROOT, 'build', 'onset.js'), ...args]);
}

export async function runOnset(study: string, kernels: string): Promise<Attempt> {
  const run = await runExample('cavity', study, kernels);
  if (run.stdout === '') throw failure(`The ${study} study`, run);
  const { engine, studies } = JSON.parse(run.stdout) as RunReport;
  const point = studies[study].points?.find(({ type }) => type === 'hopf');
  if (run.status !== 0 || point?.frequency === undefined) {
    throw failure(`The ${study} study`, run, studies[study].message ?? '');
  }
  return {
    seconds: run.seconds,
    bytes: run.bytes,
    ranOn: `${engine.kernels}, ${counted(engine.threads, 'thread')}`,
    unknowns: point.grid?.unknowns,
    reynolds: point.parameters.Re,
    frequency: point.frequency,
    errors: { reynolds: point.errors.Re, frequency: point.errors.frequency },
  };
}
