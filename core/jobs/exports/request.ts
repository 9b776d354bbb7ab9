import type { Figure } from '../../figures/figure.ts';
import type { StateKey } from '../../studies/saved.ts';
import type { FieldRequest } from '../../studies/views/types.ts';

export interface StateRef {
  readonly runId: number;
  readonly key: StateKey;
}

export interface FigureExport {
  readonly what: 'figure';
  readonly figure: Figure;
  /** Of a PNG. */
  readonly dpi?: number;
}

export interface RunExport {
  readonly what: 'table' | 'branches' | 'methods';
  readonly runId: number;
}

export interface StateExport {
  readonly what: 'state' | 'jacobian' | 'mass';
  readonly state: StateRef;
  /** Of a state, writes the mode whose eigenvalue is nearest to this. */
  readonly mode?: FieldRequest['mode'];
  readonly shape?: FieldRequest['shape'];
}

export type ExportRequest = FigureExport | RunExport | StateExport;

export interface Preview {
  readonly svg: string;
  readonly warnings: string[];
  /** The words that each panel shows. */
  readonly panels: readonly {
    readonly x: string;
    readonly y: string;
    readonly colourTitle?: string;
    readonly legend: string[];
  }[];
}
