import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkFigure } from '../../core/figures/compose/check.ts';
import { Lock } from '../../core/project/lock.ts';
import { Project } from '../../core/project/project.ts';
import { formatOf, MIGRATIONS } from '../../core/project/schema.ts';
import { sandbox } from '../build/sandbox.ts';
import { expectWholeBranch, opened, queueFor, withSqlite } from './support.ts';

describe.each(MIGRATIONS.map((_, index) => index + 1))('a project saved in format %i', (format) => {
  const saved = readFileSync(new URL(`fixtures/format-${format}.onset`, import.meta.url));
  const copy = () => join(sandbox({ 'p.onset': saved }), 'p.onset');
  const openCopy = () => opened(copy());

  test.each(['only to read', 'read-only', 'open elsewhere'])('is read without a change to it: %s', (how) => {
    const path = copy();
    if (how === 'read-only') chmodSync(path, 0o444);
    const lock = how === 'open elsewhere' ? (Lock.acquire(path) as Lock) : null;
    {
      using project = Project.open(path, how === 'only to read');
      expect(project.info()).toMatchObject({ runs: { length: 7 }, figures: { length: format > 1 ? 1 : 0 } });
      expect(project.run(2).result?.eigenvalues?.[0].re).toBeCloseTo(-2, 8);
      expect(() => project.album.deleteFigure(1)).toThrow('cannot be changed');
    }
    lock?.release();
    expect(readFileSync(path).equals(saved)).toBe(true);
  });

  test("takes today's format once it is opened for writing", () => {
    const path = copy();
    Project.open(path).close();
    expect(withSqlite(path, formatOf)).toBe(MIGRATIONS.length);
  });

  test.runIf(format > 1)('holds its figure, and the data that it overlays', () => {
    const project = openCopy();
    const [{ name, figure }] = project.info().figures;
    expect([name, checkFigure(figure).panels.map(({ plot }) => plot.what)]).toEqual([
      'Overview',
      ['diagram', 'spectrum'],
    ]);
    expect(project.info().tables).toEqual([{ id: 1, name: 'measured', columns: ['a', 'x'], rows: 3 }]);
    expect(project.album.table(1).columns[1].values).toEqual([1.1, NaN, 2.9]);
  });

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
