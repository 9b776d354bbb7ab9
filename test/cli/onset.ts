import { join } from 'node:path';
import { ROOT } from '../../build/setup/paths.js';
import type { RunReport } from '../../core/cli/report.ts';
import { outcomeOf, sandbox, startNode, type Outcome } from '../build/sandbox.ts';

export const LAUNCHER = join(ROOT, 'build', 'onset.js');

/** x² = a: a fold at a = 0, and at a = 4 the state x = 2 with the eigenvalue −4. */
export const FOLD = `name: Fold
parameters: { a: 4, b: 1 }
equations:
  x: x' = a - b * x^2
start: { x: 1 }
studies:
  state: { kind: steady }
  modes: { kind: spectrum, count: 1 }
  path: { kind: branch, vary: { a: [-1, 9] } }
`;

/** Runs the built program in a folder that holds `study.yaml`. */
export function onset(study: string | Uint8Array, ...args: string[]): Promise<Outcome> {
  return outcomeOf(startNode(sandbox({ 'study.yaml': study }), [LAUNCHER, ...args]));
}

export const reportOf = ({ stdout }: Outcome) => JSON.parse(stdout) as RunReport;
