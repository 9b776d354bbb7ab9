import type { KernelChoice } from '../linalg/algebra.ts';
import type { Progress } from '../studies/result.ts';

/** The text of a study file, taken as if it were saved at `path`. */
export interface StudyText {
  readonly text: string;
  /** Files that the text names are found beside it, and `.ode` selects that format. Default: `study.yaml`. */
  readonly path?: string;
}

/** The first seven are the flags of `onset run`. */
export interface RunOptions {
  /** Only these studies, and those that they start from. Default: all. */
  readonly study?: string | readonly string[];
  /** Replaces the values of parameters. */
  readonly set?: Readonly<Record<string, number | string>>;
  /** Keeps the study file and its results in this project (*.onset). */
  readonly project?: string;
  /** Of a project, only the model with this name or number. */
  readonly model?: string | number;
  /** Default: all cores. */
  readonly threads?: number;
  readonly kernels?: KernelChoice;
  /** The limit for the factorisations: bytes, or a size such as `4G`. Default: half the machine's memory. */
  readonly memory?: number | string;
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the run as Ctrl-C does: what was computed is still returned, with the status `stopped`. */
  readonly signal?: AbortSignal;
}

/** The run could not begin: there is no such file or study, an option is wrong, or the project is in use. */
export class RunRefused extends Error {
  override readonly name: string = 'RunRefused';
}
