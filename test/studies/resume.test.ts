import { describe, expect, it } from 'vitest';
import { readStudyFile } from '../../core/language/read.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { runStudy } from '../../core/studies/run.ts';
import { ode } from './models.ts';
import { counts, exampleText, labels } from './run-text.ts';

const algebra = createAlgebra({ threads: 1 });

/** Runs to the end, but is killed after every so many revisions, and goes on from a copy of what it had saved. */
function runInPieces(text, name, revisions) {
  const file = readStudyFile(text);
  for (let pieces = 1, resume; ; pieces++) {
    const running = runStudy(file, name, { algebra, resume });
    let state = running.next();
    while (!state.done && state.value.revision < revisions) state = running.next();
    if (state.done) return { ...state.value, pieces };
    resume = structuredClone(state.value.save());
    expect([resume.result.status, pieces < 200]).toEqual(['stopped', true]);
  }
}

describe('a resumed study', () => {
  it.each([
    ['co-oxidation', 'q2'],
    ['two-field-bratu', 'lambda'],
  ])('finds the same points of %s as one that was never stopped', (example, name) => {
    const [whole, pieced] = [Infinity, 7].map((revisions) => runInPieces(exampleText(example), 'steady', revisions));
    expect(pieced.pieces).toBeGreaterThan(8);
    const outline = ({ result }) => [
      result.status,
      result.warnings,
      labels(result),
      counts(result),
      result.branches[0].ends,
    ];
    expect(outline(pieced)).toEqual(outline(whole));
    whole.result.points.forEach(({ parameters, label }, k) => {
      expect(pieced.result.points[k].parameters[name]).toBeCloseTo(parameters[name], 6);
      expect(pieced.states.has(label)).toBe(true);
    });
    const ids = pieced.result.branches[0].steps.map(({ id }) => id);
    expect(ids).toEqual(ids.map((_, k) => ids[0] + k));
    expect(pieced.checkpoint).toBeNull();
  });

  it('closes a loop that it did not start', () => {
    const text = `${ode('a: 0', ["x' = 1 - a^2 - x^2"], 'x: 2')}\nstudies: { loop: { kind: branch, vary: { a: [-2, 2] }, mark: [a = 0] } }`;
    const { result } = runInPieces(text, 'loop', 5);
    expect([labels(result), result.branches[0].end]).toEqual([['M1', 'LP1', 'M2', 'LP2'], 'closed']);
  });

  it('keeps the runs of a sweep that had ended', () => {
    const text = `${ode('a: 4, b: 0', ["x' = a - b - x^2"], 'x: 1')}
studies: { all: { kind: branch, vary: { a: [-1, 9] }, sweep: { b: [0, 1, 2] } } }`;
    const { result, states } = runInPieces(text, 'all', 20);
    expect(result.runs.map(({ set, points }) => [set.b, +points[0].parameters.a.toFixed(9) || 0])).toEqual([
      [0, 0],
      [1, 1],
      [2, 2],
    ]);
    expect(['0/LP1', '2/LP1', '1/#-3'].map((key) => states.has(key))).toEqual([true, true, true]);
  });

  it('loses nothing when it is stopped again at once', () => {
    const file = readStudyFile(exampleText('co-oxidation'));
    const stopAfter = (count, resume) => {
      const running = runStudy(file, 'steady', { algebra, resume });
      let state = running.next();
      while (!state.done) state = running.next(count-- <= 0);
      return state.value;
    };
    const first = stopAfter(20, undefined);
    expect(first.result.branches[0].steps.length).toBeGreaterThan(10);
    expect(stopAfter(0, first)).toEqual(first);
  });
});
