import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readStudyFile } from '../../core/language/read.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { runStudies } from '../../core/studies/run.ts';

/** Runs the studies of a file. `stopWhen` is asked at each report of progress. */
export function runText(
  text,
  { studies = undefined, files = undefined, stopWhen = (_progress) => false, ...options } = {},
) {
  using algebra = createAlgebra({ threads: 1, ...options });
  const running = runStudies(readStudyFile(text, files), { algebra, studies });
  let state = running.next();
  while (!state.done) state = running.next(stopWhen(state.value));
  return state.value;
}

export const exampleText = (name) =>
  readFileSync(new URL(`../../resources/examples/${name}.yaml`, import.meta.url), 'utf8');

export const runExample = (name, ...studies) => runText(exampleText(name), { studies });

/** Runs one study of a model, and expects it to finish without a warning. */
export function runClean(model, study) {
  const { only } = runText(`${model}\nstudies: { only: ${study} }`);
  expect([only.status, only.message, only.warnings]).toEqual(['complete', undefined, []]);
  return only;
}

/** The value is within its error bar of the truth, give or take `slack`, and the bar is within the accuracy. */
export function expectCovers(value, error, truth, accuracy, slack = 0) {
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(error + slack);
  expect(error).toBeLessThanOrEqual(accuracy * (Math.abs(truth) || 1) * 1.01);
}

export function expectPoint(point, label, name, truth, accuracy, slack = 0) {
  expect(point.label).toBe(label);
  const value = name === 'frequency' ? point.frequency : point.parameters[name];
  expectCovers(value, point.errors[name], truth, accuracy, slack);
}

/** The counts of unstable eigenvalues along the branch, without repeats. */
export const counts = ({ branches }) =>
  branches[0].steps.map((step) => step.unstable).filter((n, i, all) => i === 0 || n !== all[i - 1]);

export const labels = ({ points }) => points.map(({ label }) => label);
