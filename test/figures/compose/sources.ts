import type { FigureSource } from '../../../core/figures/compose/source.ts';
import { PRESETS, type Figure } from '../../../core/figures/figure.ts';
import { branchOf, point, step } from '../plots/results.ts';

const eigenvalues = (re) => [1, -1].map((im) => ({ re, im }));

export const BRANCH = branchOf(
  [0, 1, 2, 3].map((id) => step(id, id < 2 ? 0 : 2, { eigenvalues: eigenvalues(id - 1.5) })),
  [point('H1', 'hopf', 1.5, { frequency: 1 / 3 })],
);

export const FACTS = {
  axes: ['x', 'y'],
  parameters: ['p', 'q'],
  measures: ['m'],
  fields: [
    { name: 'u', kind: 'vector' as const },
    { name: 'T', kind: 'scalar' as const },
  ],
  varied: 'p',
  expressions: ['T', 'u'],
  evolves: true,
};

const TABLE = {
  title: 'Cost in $',
  warnings: [],
  columns: [
    { name: 'p', values: [1, 2, 5] },
    { name: 'm', values: [2.5, NaN, 9] },
    { name: 'sd', values: [0.5, 1, 10] },
  ],
};

/** One model whose runs, all of the study "path", are numbered from 1. */
export function sourceOf(runs: object[] = [{}], more = {}): FigureSource {
  const usual = { modelId: 1, study: 'path', status: 'complete', outdated: false, parentId: null, result: BRANCH };
  const records = runs.map((run, k) => ({ id: k + 1, ...usual, ...run }));
  return {
    contents: () => ({ models: [{ id: 1, name: 'Model' }], runs: records, tables: [{ id: 1, name: 'data' }] }),
    run: (id) => records[id - 1],
    table: () => TABLE,
    facts: () => FACTS,
    ...more,
  } as unknown as FigureSource;
}

export const RUN = { modelId: 1, study: 'path' };
export const stateAt = (key = '') => ({ ...RUN, key });
export const diagram = (plot = {}, panel = {}) => ({ plot: { what: 'diagram', runs: [RUN], ...plot }, ...panel });
export const figureOf = (...panels): Figure => ({ ...PRESETS.column, style: 'colour', columns: 1, panels });
