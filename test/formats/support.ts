import { execFileSync, spawnSync } from 'node:child_process';
import type { Shape } from '../../core/figures/field/shapes.ts';
import { readStudyFile } from '../../core/language/read.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { finish } from '../../core/spectra/pseudo/operator.ts';
import { runStudy } from '../../core/studies/run.ts';
import { Viewer } from '../../core/studies/views/viewer.ts';
import { sandbox, type Files } from '../build/sandbox.ts';

const algebra = createAlgebra({ threads: 1 });
const PYTHON = '/usr/bin/python3';
const env = { ...process.env, PYTHONPATH: '/usr/lib/auto-07p/python' };

export const hasPython = (module: string): boolean =>
  spawnSync(PYTHON, ['-c', `import importlib.util as u, sys; sys.exit(not u.find_spec('${module}'))`], { env })
    .status === 0;

/** Runs a script beside these files, and returns what it leaves in `answer`. */
export function python(files: Files, script: string) {
  const program = `${script}\nimport json\nprint(json.dumps(answer, default=lambda a: a.tolist()))`;
  return JSON.parse(execFileSync(PYTHON, ['-c', program], { cwd: sandbox(files), env, encoding: 'utf8' }));
}

export function solved(problem: string, study: string, files = new Map<string, Uint8Array>()) {
  const text = `${problem}\nstudies:\n  only: ${study}\n`;
  const file = readStudyFile(text, files);
  const { result, states } = finish(runStudy(file, 'only', { algebra }));
  const viewer = new Viewer({ text, files, study: 'only', algebra });
  const open = (mode?: { re: number; im: number }, key = '', shape?: Shape) =>
    viewer.open({ id: key, snapshot: states.get(key)!, parameters: null }, mode, shape);
  const source = { id: '', snapshot: states.get('')!, parameters: null };
  return { viewer, source, model: file.model, study: file.studies[0], version: '1.2.3', result, open };
}

export const joined = (pieces: Iterable<string>): string => [...pieces].join('');
