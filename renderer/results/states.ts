import type { PointResult, StepResult, StudyResult } from '../../core/studies/result.ts';
import type { StateKey } from '../../core/studies/saved.ts';

/** A step or a point, with its place along the branch. */
export interface Station {
  readonly key: StateKey;
  readonly position: number;
  readonly step?: StepResult;
  readonly point?: PointResult;
}

/** The result that holds a state: the run's own, or one of its sweep. `prefix` starts the keys of all its states. */
export interface Part {
  readonly result: StudyResult;
  readonly prefix: string;
}

export function partsOf(result: StudyResult): Part[] {
  return result.runs?.map((run, index) => ({ result: run, prefix: `${index}/` })) ?? [{ result, prefix: '' }];
}

export function partOf(result: StudyResult, key: StateKey): Part | undefined {
  return partsOf(result).find(({ prefix }) => key.startsWith(prefix));
}

/** In order along the branch. */
export function stationsOf({ result, prefix }: Part): Station[] {
  const steps = (result.branches ?? []).flatMap((branch) => branch.steps);
  return [
    ...steps.map((step) => ({ key: `${prefix}#${step.id}`, position: step.id, step })),
    ...(result.points ?? []).map((point) => ({ key: prefix + point.label, position: point.position ?? 0, point })),
  ].sort((a, b) => a.position - b.position);
}

export type Stride = 'step' | 'point' | 'end';

/** Where a key press leads from the state `key`, or null if nothing lies that way. */
export function walk(result: StudyResult, key: StateKey, direction: 1 | -1, stride: Stride): StateKey | null {
  const part = partOf(result, key);
  const stations = part ? stationsOf(part) : [];
  if (direction < 0) stations.reverse();
  const ahead = stations.slice(stations.findIndex((station) => station.key === key) + 1);
  const next = stride === 'point' ? ahead.find(({ point }) => point) : ahead.at(stride === 'end' ? -1 : 0);
  return next?.key ?? null;
}

/** The state computed last. A branch goes up first, and then down. */
export function newestKey(result: StudyResult): StateKey {
  const part = partsOf(result).at(-1);
  if (part === undefined) return '';
  const steps = stationsOf(part).filter(({ step }) => step);
  if (steps.length === 0) return mainKeyOf(part);
  return steps.at(steps[0].position < 0 ? 0 : -1)!.key;
}

/** The state that says most of a part: its first special point, or else a mark, or else its end. */
export function mainKeyOf(part: Part): StateKey {
  const points = part.result.points ?? [];
  const point = points.find(({ type }) => type !== 'mark') ?? points.at(0);
  return point ? part.prefix + point.label : (stationsOf(part).at(-1)?.key ?? part.prefix);
}

export function mainKey(result: StudyResult): StateKey {
  const part = partsOf(result).at(0);
  return part ? mainKeyOf(part) : '';
}
