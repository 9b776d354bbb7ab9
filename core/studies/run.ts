import { pointOf, type Posed } from '../continuation/problem.ts';
import { createSystem } from '../discretise/create-system.ts';
import { isFixed } from '../discretise/initial-mesh.ts';
import { ProblemError } from '../discretise/system.ts';
import type { Assignment, Study, StudyFile } from '../language/study-file.ts';
import type { Algebra } from '../linalg/algebra.ts';
import { MemoryRefusal } from '../linalg/solver.ts';
import { AccuracyControl } from './accuracy/control.ts';
import { runBranch } from './branch/branch.ts';
import { runLocate } from './locate.ts';
import { combinations, parametersWith } from './parameters.ts';
import type { Progress, StudyResult } from './result.ts';
import { runSpectrum } from './spectrum.ts';
import { runSteady } from './steady.ts';
import { StudyFailure, type Run, type Task } from './task.ts';

export interface RunRequest {
  readonly algebra: Algebra;
  /** Default: all. Those that they start from run, and are reported, too. */
  readonly studies?: readonly string[];
  /** Replaces the file's parameter values; a study's own `set` applies after it. */
  readonly set?: readonly Assignment[];
}

type Running<T> = Generator<Progress, T, boolean | undefined>;

class Stop extends Error {}

/** Runs studies in order. Passing `true` to `next` stops them; what was computed is still returned. */
export function* runStudies(file: StudyFile, request: RunRequest): Running<Record<string, StudyResult>> {
  const unknown = request.studies?.find((name) => !file.studies.some((study) => study.name === name));
  if (unknown !== undefined) throw new RangeError(`The file has no study named "${unknown}".`);
  const runner = new Runner(file, request);
  for (const study of file.studies) {
    if (!request.studies?.length || request.studies.includes(study.name)) yield* runner.run(study);
  }
  return Object.fromEntries(runner.results);
}

class Runner {
  readonly results: Map<string, StudyResult> = new Map();
  private readonly file: StudyFile;
  private readonly request: RunRequest;
  /** By study, and then by label. */
  private readonly solutions: Map<string, Map<string, Posed>> = new Map();
  private isStopped: boolean = false;

  constructor(file: StudyFile, request: RunRequest) {
    this.file = file;
    this.request = request;
  }

  *run(study: Study): Running<void> {
    if (this.results.has(study.name)) return;
    const parent = this.parentOf(study);
    if (parent) yield* this.run(parent);
    if (study.sweep.length === 0) {
      this.results.set(study.name, yield* this.runOnce(study, []));
      return;
    }
    const runs: NonNullable<StudyResult['runs']> = [];
    for (const swept of combinations(study.sweep)) {
      const set = Object.fromEntries(
        swept.map(({ parameter, value }) => [this.file.model.parameters[parameter].name, value]),
      );
      runs.push({ set, ...(yield* this.runOnce(study, swept)) });
    }
    const unfinished = runs.filter(({ status }) => status !== 'complete');
    this.results.set(study.name, {
      kind: study.kind,
      status: unfinished.at(-1)?.status ?? 'complete',
      ...(unfinished.length > 0 && {
        message: `${unfinished.length} of ${runs.length} runs did not finish. ${unfinished[0].message}`,
      }),
      warnings: [...new Set(runs.flatMap(({ warnings }) => warnings))],
      runs,
    });
  }

  private parentOf({ from }: Study): Study | undefined {
    return this.file.studies.find(({ name }) => name === from?.study);
  }

  private *runOnce(study: Study, swept: readonly Assignment[]): Running<StudyResult> {
    const result: StudyResult = { kind: study.kind, status: 'complete', warnings: [] };
    try {
      if (this.isStopped) throw new Stop();
      const task = taskFor(this.prepare(study, swept, result), study);
      for (let state = task.next(); !state.done;) {
        this.isStopped = (yield { study: study.name, ...state.value }) === true;
        state = this.isStopped ? task.throw(new Stop()) : task.next();
      }
      return result;
    } catch (error) {
      if (error instanceof Stop) return { ...result, status: 'stopped', message: 'Stopped on request.' };
      for (const branch of result.branches ?? []) {
        if (branch.end === 'stopped') branch.end = 'failed';
        for (const half of ['up', 'down'] as const) if (branch.ends[half] === 'stopped') branch.ends[half] = 'failed';
      }
      return { ...result, status: 'failed', message: explain(error) };
    }
  }

  private prepare(study: Study, swept: readonly Assignment[], result: StudyResult): Run {
    const { model } = this.file;
    const origin = this.originOf(study);
    const own = [...study.set, ...swept];
    const p = origin
      ? parametersWith(model, pointOf(origin).p, own)
      : parametersWith(model, null, [...(this.request.set ?? []), ...own]);
    const inheritsGrid =
      origin && ![study, this.parentOf(study) as Study].some(({ resolution }) => isFixed(resolution));
    const solutions = new Map<string, Posed>();
    this.solutions.set(study.name, solutions);
    return {
      model,
      p,
      system: inheritsGrid ? origin.problem.system : createSystem(model, p, study.resolution, this.request.algebra),
      origin,
      accuracy: new AccuracyControl(model, study.resolution, result.warnings),
      result,
      solutions,
    };
  }

  private originOf({ from }: Study): Posed | null {
    if (!from) return null;
    const solutions = this.solutions.get(from.study);
    const origin = solutions?.get(from.point ?? '');
    if (origin) return origin;
    const labels = [...(solutions?.keys() ?? [])].filter((label) => label !== '');
    if (from.point === null) throw new StudyFailure(`The study "${from.study}" has no state to start from.`);
    throw new StudyFailure(
      `The study "${from.study}" has no point ${from.point}. It found ${labels.join(', ') || 'none'}.`,
    );
  }
}

function taskFor(run: Run, study: Study): Task<void> {
  switch (study.kind) {
    case 'steady':
      return runSteady(run);
    case 'spectrum':
      return runSpectrum(run, study);
    case 'branch':
      return runBranch(run, study);
    case 'locate':
      return runLocate(run, study);
  }
}

/** A fault of the program must not cost the results so far either. */
function explain(error: unknown): string {
  if (error instanceof StudyFailure || error instanceof ProblemError) return error.message;
  if (error instanceof MemoryRefusal) return `${error.message} Take a coarser grid, or allow more memory.`;
  return `Onset met a fault of its own; please report it with the study file. ${String(error)}`;
}
