/** What the library and the process that computes for it say to each other. */
import type { RunFlags } from '../cli/prepare.ts';
import type { RunReport } from '../cli/report.ts';
import type { Place } from '../language/input-error.ts';
import type { Progress } from '../studies/result.ts';

export type Request = { type: 'run'; path: string; text?: string; flags: RunFlags } | { type: 'stop' };

export type Ending =
  | { type: 'report'; report: RunReport }
  | { type: 'mistake'; message: string; place: Place; suggestion?: string }
  | { type: 'refusal'; message: string }
  | { type: 'defect'; message: string };

export type Answer = Ending | { type: 'progress'; progress: Progress };
