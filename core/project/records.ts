import type { Figure } from '../figures/figure.ts';
import type { PointType, StudyResult } from '../studies/result.ts';

export interface ModelRecord {
  readonly id: number;
  readonly name: string;
  /** The study file. It may hold mistakes. */
  readonly text: string;
  readonly notes: string;
  /** The names of the files that are stored with it, such as matrices. */
  readonly attachments: readonly string[];
}

export interface FigureRecord {
  readonly id: number;
  readonly name: string;
  readonly figure: Figure;
}

export interface TableSummary {
  readonly id: number;
  readonly name: string;
  readonly columns: readonly string[];
  readonly rows: number;
}

/** A run whose process died is `stopped`, and resumes like one that was asked to stop. */
export type RunStatus = 'queued' | 'running' | 'complete' | 'failed' | 'stopped';

export interface RunSummary {
  readonly id: number;
  readonly modelId: number;
  readonly study: string;
  readonly kind: string;
  readonly status: RunStatus;
  readonly message?: string;
  /** ISO 8601. */
  readonly created: string;
  /** The problem, this study or one that it starts from has been edited since. Comments and other studies do not count. */
  readonly outdated: boolean;
  readonly notes: string;
  /** `key` is the point's StateKey. */
  readonly points: readonly {
    readonly key: string;
    readonly label: string;
    readonly type: PointType;
    readonly value: number | null;
  }[];
  /** Grows with every save. */
  readonly revision: number;
}

export interface RunSettings {
  /** As given to `--set`. */
  readonly set: readonly string[];
  readonly kernels: string;
  readonly threads: number;
  readonly memory: number;
}

export interface RunRecord extends RunSummary {
  /** The exact text of the model that made it. */
  readonly text: string;
  readonly version: string;
  readonly settings: RunSettings;
  /** The run that it starts from. */
  readonly parentId: number | null;
  readonly seconds: number;
  /** Null until something has been computed. */
  readonly result: StudyResult | null;
}
