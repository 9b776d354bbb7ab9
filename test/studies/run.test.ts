import { describe, expect, it } from 'vitest';
import { readStudyFile } from '../../core/language/read.ts';
import { checkStudies } from '../../core/studies/check.ts';
import { INTERVAL, NAVIER_STOKES, ode, scalar, SQUARE } from './models.ts';
import { runText } from './run-text.ts';

const FOLD = ode('a: 4, b: 0', ["x' = a - b - x^2"], 'x: 1');
const PATH = 'path: { kind: branch, vary: { a: [-1, 9] }, mark: [a = 1] }';
const failureOf = (model, study, options = {}) => {
  const { only } = runText(`${model}\nstudies: { only: ${study} }`, options);
  expect(only.status).toBe('failed');
  return only;
};

describe('studies that depend on others', () => {
  it('run their origin first, inherit its values and stay on its branch', () => {
    const text = `${FOLD}\nstudies:\n  lower: { kind: steady, from: path.M2, set: { b: -3 } }\n  ${PATH}\n  idle: { kind: steady }`;
    const results = runText(text, { studies: ['lower'] });
    expect(Object.keys(results)).toEqual(['path', 'lower']);
    expect(results.lower.parameters).toEqual({ a: 1, b: -3 });
    expect(results.lower.measures.x).toBeCloseTo(-2, 10);
  });

  it('name the points that there are when theirs is missing', () => {
    const { next } = runText(`${FOLD}\nstudies:\n  ${PATH}\n  next: { kind: spectrum, from: path.H1 }`);
    expect([next.status, next.message]).toEqual(['failed', 'The study "path" has no point H1. It found M1, LP1, M2.']);
  });

  it('take a point to another resolution', () => {
    const { coarse, fine } = runText(`${scalar(INTERVAL, 'a: 3', 'dt(u) = lap(u) + a * exp(u)')}
studies:
  coarse: { kind: locate, type: fold, vary: a, resolution: { order: 1, elements: { x: 8 } } }
  fine: { kind: spectrum, from: coarse.LP1, count: 1 }`);
    expect(coarse.points[0].parameters.a).toBeLessThan(3.5);
    expect(fine.parameters.a).toBeCloseTo(3.513830719, 6);
    expect(fine.eigenvalues[0].re).toBeCloseTo(0, 5);
  });
});

describe('a sweep', () => {
  it('runs every combination, and goes on after one that fails', () => {
    const { all } = runText(`${FOLD}\nstudies: { all: { kind: steady, sweep: { a: [1, 9], b: [5, 0] } } }`);
    expect(all.runs.map(({ set, measures }) => [set.a, set.b, measures && +measures.x.toFixed(9)])).toEqual([
      [1, 5, undefined],
      [1, 0, 1],
      [9, 5, 2],
      [9, 0, 3],
    ]);
    expect([all.status, all.message]).toEqual(['failed', expect.stringContaining('1 of 4')]);
  });
});

describe('a stop', () => {
  it('keeps the steps so far, and marks the later studies', () => {
    let reports = 0;
    const { path, later } = runText(`${FOLD}\nstudies:\n  ${PATH}\n  later: { kind: steady }`, {
      stopWhen: () => ++reports > 6,
    });
    expect([path.status, path.branches[0].end, later.status]).toEqual(['stopped', 'stopped', 'stopped']);
    expect(path.branches[0].steps.length).toBeGreaterThan(3);
  });
});

describe('a failure', () => {
  it('says where a branch meets NaN, and keeps its steps', () => {
    const result = failureOf(ode('a: 0', ["x' = sqrt(1 - a) - x"]), '{ kind: branch, vary: { a: [-1, 2] } }');
    expect(result.message).toMatch(/beyond a = 1: .*equation of x is not a finite number/);
    expect(result.branches[0].ends).toEqual({ up: 'failed', down: 'range' });
    for (const { parameters, measures } of result.branches[0].steps)
      expect(measures.x ** 2).toBeCloseTo(1 - parameters.a, 9);
  });

  it('says where in the domain a first guess is undefined', () => {
    const { message } = failureOf(scalar(INTERVAL, 'a: 0', 'lap(u) = log(0.7 - x)'), '{ kind: steady }');
    expect(message).toMatch(/equation of u near x = 0\.[67]/);
  });

  it.each([
    ['an ODE', ode('a: 0', ["x' = 1 + x^2"])],
    ['Bratu beyond its fold', scalar(INTERVAL, 'a: 3.52', 'dt(u) = lap(u) + a * exp(u)')],
    ['a source with no way out', `${INTERVAL}\nequations: { u: lap(u) = 1 }`],
  ])('reports no state for %s, which has none', (_, model) => {
    const result = failureOf(model, '{ kind: steady }');
    expect([result.measures, result.message]).toEqual([undefined, expect.stringContaining('steady state')]);
  });

  it('objects to a closed box with an inflow', () => {
    const model = `parameters: { Re: 1 }\n${SQUARE}${NAVIER_STOKES}\nboundaries: { xmin: "u = [y * (1 - y), 0]", others: u = 0 }`;
    expect(failureOf(model, '{ kind: steady }').message).toContain('more flow in than out');
  });

  it('names a probe that a parameter has moved out of the domain', () => {
    const model = scalar(INTERVAL, 'a: 0.5', 'lap(u) = 1', 'measures: { probe: "at(u, [a])" }');
    expect(failureOf(model, '{ kind: steady, set: { a: 2 } }').message).toContain('x = 2, outside the domain');
  });

  it('refuses a grid that would not fit', () => {
    const study = '{ kind: steady, resolution: { order: 8, elements: { x: 20, y: 20 } } }';
    expect(failureOf(scalar(SQUARE, 'a: 0', 'lap(u) = 1'), study, { memory: 1e6 }).message).toContain('of memory');
  });

  it('is foreseen for a branch that starts outside its range', () => {
    const file = readStudyFile(`${FOLD}\nstudies:\n  ${PATH}`);
    expect(checkStudies(file)).toBeNull();
    expect(checkStudies(file, [{ parameter: 0, value: 10 }])).toContain('starts at a = 10');
  });
});
