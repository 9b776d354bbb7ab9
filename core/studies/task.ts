import { pointOf, type Posed } from '../continuation/problem.ts';
import { sizesOf } from '../discretise/scales.ts';
import type { System } from '../discretise/system.ts';
import type { Model } from '../language/model.ts';
import type { AccuracyControl } from './accuracy/control.ts';
import type { Draft } from './draft.ts';
import type { GridSummary, Progress, StudyResult, Values } from './result.ts';
import type { Saved } from './saved.ts';
import type { Restorer } from './snapshot.ts';

/** A computation that tells its progress. It may be stopped wherever it yields. */
export type Task<T> = Generator<Omit<Progress, 'study'>, T, unknown>;

/** A study cannot go on. The message says what happened and what to try. */
export class StudyFailure extends Error {}

/** One run of one study. */
export interface Run {
  readonly model: Model;
  readonly p: Float64Array;
  /** The model on the grid to begin with. */
  readonly system: System;
  /** The solution that `from` names. */
  readonly origin: Posed | null;
  readonly accuracy: AccuracyControl;
  readonly restorer: Restorer;
  readonly draft: Draft;
  /** The draft's. */
  readonly result: StudyResult;
  /** What an earlier attempt left, if it can be gone on with. */
  readonly resume: Saved | null;
}

export function parameterValues(model: Model, p: Float64Array): Values {
  return Object.fromEntries(model.parameters.map(({ name }, i) => [name, p[i]]));
}

export function gridSummary({ grid, size }: System): { grid?: GridSummary } {
  if (!grid) return {};
  const orders = grid.mesh.orders.toSorted((a, b) => a - b);
  return {
    grid: { unknowns: size, elements: grid.mesh.elements.length, orders: [orders[0], orders[orders.length - 1]] },
  };
}

export const normOf = (solution: Posed): number => Math.hypot(...sizesOf(solution.problem.system, pointOf(solution).x));

export const brief = (value: number): string => String(Number(value.toPrecision(6)));
