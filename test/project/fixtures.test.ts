import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../core/project/schema.ts';
import { sandbox } from '../build/sandbox.ts';
import { expectWholeBranch, opened, queueFor } from './support.ts';

describe.each(MIGRATIONS.map((_, index) => index + 1))('a project saved in format %i', (format) => {
  function openCopy() {
    const saved = readFileSync(new URL(`fixtures/format-${format}.onset`, import.meta.url));
    return opened(join(sandbox({ 'p.onset': saved }), 'p.onset'));
  }

  test('opens whole', () => {
    const project = openCopy();
    const { models, runs, layout, readOnly } = project.info();
    expect([layout, readOnly, models[0].notes, runs[0].notes]).toEqual(['{}', null, 'Of the model', 'Of the run']);
    expect(models.map(({ name, attachments }) => [name, ...attachments])).toEqual([
      ['Fold'],
      ['Bratu'],
      ['Matrix', 'a.mtx'],
    ]);
    expect(runs.map(({ study, status }) => `${study} ${status}`)).toEqual([
      'path complete',
      'modes complete',
      'many complete',
      'none failed',
      'path stopped',
      'last stopped',
      'modes complete',
    ]);
    expect(runs.filter(({ outdated }) => outdated)).toEqual([]);
    expect(project.run(2)).toMatchObject({
      parentId: 1,
      text: models[0].text,
      version: '0.1.0',
      settings: { kernels: 'wasm' },
    });
    expect(project.run(2).result?.eigenvalues?.[0].re).toBeCloseTo(-2, 8);
    expect(project.run(3).result?.runs?.[1].measures?.x).toBeCloseTo(3, 8);
    expect((project.state(3, '1/')?.z as Float64Array)[0]).toBeCloseTo(3, 8);
    expect(Buffer.from(project.runFiles(7).get('a.mtx') ?? []).toString()).toContain('2 2 -3');
    for (const { id } of runs) for (const key of project.stateKeys(id)) expect(project.state(id, key)).not.toBeNull();
  });

  test('resumes its stopped run, and starts a new one from a stored point', async () => {
    const project = openCopy();
    const early = project.run(5).result?.branches?.[0].steps ?? [];
    const queue = queueFor(project);
    queue.resumeRun(6);
    const id = queue.startRun(1, 'modes');
    await queue.idle();
    expectWholeBranch(project.run(5).result);
    expect(early.length).toBeGreaterThan(3);
    expect(project.run(5).result?.branches?.[0].steps).toEqual(expect.arrayContaining(early));
    expect([project.run(6).status, project.run(id).parentId]).toEqual(['complete', 1]);
    expect(project.run(id).result?.eigenvalues?.[0].re).toBeCloseTo(-2, 8);
  });
});
