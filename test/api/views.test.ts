import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { connect } from '../../core/api/client.ts';
import type { StateRef } from '../../core/api/protocol.ts';
import { startCore } from '../../core/api/server.ts';
import { finishedRun, FOLD, stepsOf } from './support.ts';

/** u = a·sin πx, with the modes sin kπx and the eigenvalues −k²π². */
const HEAT = `parameters: { a: 1 }
domain:
  box: { x: [0, 1] }
equations:
  u: dt(u) = lap(u) + a * pi^2 * sin(pi * x)
boundaries:
  others: u = 0
resolution: { accuracy: 1e-6 }
studies:
  state: { kind: steady }
`;

// One core for all, since its workers take long to load from source.
const home = mkdtempSync(join(tmpdir(), 'onset home '));
const core = await startCore({ home });
const api = connect(core.url);
beforeEach(() => api.closeProject());
afterAll(() => core.close().then(() => rmSync(home, { recursive: true })));

async function insist(state: StateRef) {
  for (;;) {
    const spectrum = await api.spectrum(state);
    if (spectrum) return spectrum;
  }
}

test('fields, probes and modes arrive as typed arrays with the right values', async () => {
  const run = await finishedRun(api, await api.addModel('Heat', HEAT), 'state');
  const state = { runId: run.id, key: '' };
  expect(await api.facts(run.id)).toMatchObject({ axes: ['x'], parameters: ['a'], evolves: true });

  const { positions, components } = await api.field(state, { expression: '2 * u' });
  expect(components[0].values).toBeInstanceOf(Float32Array);
  expect(positions.length).toBeGreaterThan(10);
  positions.forEach((x, i) => expect(components[0].values[i]).toBeCloseTo(2 * Math.sin(Math.PI * x), 4));

  const { eigenvalues } = await insist(state);
  expect(eigenvalues[1].re).toBeCloseTo(-4 * Math.PI ** 2, 1);
  const probe = await api.sample(state, { expression: 'u', mode: eigenvalues[1] }, [[0.25], [0.5]]);
  expect([...probe.components[0].values].map(Math.abs)).toEqual([expect.closeTo(1, 1), expect.closeTo(0, 2)]);

  await expect(api.field(state, { expression: 'w' })).rejects.toThrow(/\bw\b/);
  await expect(api.streamlines(state, { expression: 'u' })).rejects.toThrow('need a vector');
  await expect(api.field({ ...state, key: 'H9' }, { expression: 'u' })).rejects.toThrow('has not saved such a state');
  await api.deleteRun(run.id);
  await expect(api.field(state, { expression: 'u' })).rejects.toThrow('no such run');
});

test('each panel that insists gets the spectrum of its own step, stored or not', async () => {
  const run = await finishedRun(api, await api.addModel('Fold', FOLD), 'path');
  const steps = await stepsOf(api, run.id);
  const spectra = await Promise.all(steps.map(({ id }) => insist({ runId: run.id, key: `#${id}` })));
  expect(steps.length).toBeGreaterThan(5);
  steps.forEach(({ measures }, i) => expect(spectra[i].eigenvalues[0].re).toBeCloseTo(-2 * measures.x, 4));
  expect((await api.offers({ runId: run.id, key: 'LP1' })).map(({ study }) => study.from)).toContain('path.LP1');
});

test('a run of another project with the same id shows its own state', async () => {
  for (const a of [4, 9]) {
    await api.createProject(null);
    const run = await finishedRun(api, await api.addModel('Fold', FOLD.replace('a: 4', `a: ${a}`)), 'state');
    expect(run.id).toBe(1);
    expect((await insist({ runId: 1, key: '' })).eigenvalues[0].re).toBeCloseTo(-2 * Math.sqrt(a), 6);
  }
});

test('spectra and default pseudospectra are kept in the project', async () => {
  const run = await finishedRun(api, await api.addModel('Fold', FOLD), 'state');
  const [state, grid] = [
    { runId: run.id, key: '' },
    { columns: 5, rows: 3 },
  ];
  const zoom = { ...grid, region: { re: [-3, 6], im: [0, 1] } } as const;
  const [spectrum, pseudospectrum] = await Promise.all([api.spectrum(state), api.pseudospectrum(state, grid)]);
  // The distance to the eigenvalue −4.
  expect((await api.pseudospectrum(state, zoom))?.log10[4]).toBeCloseTo(1, 6);
  const { path } = (await api.project())!;
  await api.closeProject();
  await api.openFile(path);

  // Of three calls at once a worker would skip the second. Only the project answers them all.
  const thrice = <T>(call: () => Promise<T>) => Promise.all([call(), call(), call()]);
  expect(await thrice(() => core.api.spectrum(state))).toEqual(Array(3).fill(spectrum));
  expect(await thrice(() => core.api.pseudospectrum(state, grid))).toEqual(Array(3).fill(pseudospectrum));
  expect((await thrice(() => core.api.pseudospectrum(state, zoom)))[1]).toBeNull();
});

test('a field and a spectrum do not wait for a pseudospectrum', async () => {
  const text = HEAT.replace('accuracy: 1e-6', 'order: 8, elements: { x: 20 }');
  const state = { runId: (await finishedRun(api, await api.addModel('Heat', text), 'state')).id, key: '' };
  // Minutes of work, so this test comes last.
  const slow = api.pseudospectrum(state, { columns: 1000, rows: 1000 }).catch(() => 'cut short');
  await api.field(state, { expression: 'u' });
  await api.spectrum(state);
  api.disconnect();
  expect(await slow).toBe('cut short');
});
