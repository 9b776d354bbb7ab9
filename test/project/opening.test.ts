import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Project } from '../../core/project/project.ts';
import { formatOf, migrate, MIGRATIONS, type Migration } from '../../core/project/schema.ts';
import { startNode } from '../build/sandbox.ts';
import { addRun, MODEL, newProject, opened, withSqlite } from './support.ts';

const isWindows = process.platform === 'win32';

function savedProject(): { folder: string; path: string } {
  const { project, folder, path } = newProject();
  addRun(project, project.addModel('m', MODEL), 'state', 5000);
  project.close();
  return { folder, path };
}

const sql = (text: string) => (path: string) => void withSqlite(path, (database) => database.exec(text));
const rewrite = (change: (bytes: Buffer) => Uint8Array | string) => (path: string) =>
  writeFileSync(path, change(readFileSync(path)));

test.each([
  ['newer', sql('PRAGMA user_version = 99'), /newer Onset.*format 99/],
  ["another program's", sql('PRAGMA application_id = 7; PRAGMA journal_mode = WAL'), /not an Onset project/],
  ['text', rewrite(() => MODEL), /not an Onset project/],
  ['empty', rewrite(() => ''), /not an Onset project/],
  ['truncated', rewrite((bytes) => bytes.subarray(0, bytes.length - 8192)), /damaged/],
  ['partly overwritten', rewrite((bytes) => bytes.fill(0xab, bytes.length - 20_000, bytes.length - 10_000)), /damaged/],
  ['garbled', rewrite((bytes) => bytes.fill(0xab, 100)), /damaged/],
  ['altered', sql('DROP TABLE cache'), /damaged/],
])('a file that is %s is refused and left untouched', (_, spoil, message) => {
  const { folder, path } = savedProject();
  spoil(path);
  const before = readFileSync(path);
  expect(() => Project.open(path)).toThrow(message);
  expect(() => Project.create(path)).toThrow('already exists');
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(['work.onset']);
});

test('a missing file and a folder are refused', () => {
  const { folder } = savedProject();
  expect(() => Project.open(join(folder, 'none.onset'))).toThrow('no such file');
  expect(() => Project.open(folder)).toThrow('not an Onset project');
});

test('damage inside a state shows when it is read, and ends all writing', () => {
  const { path } = savedProject();
  rewrite((bytes) => bytes.fill(0xab, bytes.length - 6000, bytes.length - 5990))(path);
  const project = opened(path);
  expect(() => project.state(1, '')).toThrow('damaged');
  expect(() => project.addModel('m', '')).toThrow('damaged');
});

test('opening and closing changes no byte', () => {
  const { path } = savedProject();
  const before = readFileSync(path);
  Project.open(path).close();
  expect(readFileSync(path).equals(before)).toBe(true);
});

test.skipIf(isWindows).each([
  ['path', 'The file is read-only.'],
  ['folder', 'Its folder is read-only.'],
] as const)('with a read-only %s it opens for reading, and can be saved elsewhere', (which, reason) => {
  const saved = savedProject();
  chmodSync(saved[which], 0o555);
  onTestFinished(() => chmodSync(saved[which], 0o755));
  const project = opened(saved.path);
  expect(project.info()).toMatchObject({ readOnly: reason, runs: [{ study: 'state' }] });
  expect(() => project.deleteRun(1)).toThrow(reason);
  project.moveTo(join(newProject().folder, 'mine.onset'), false);
  project.deleteRun(1);
  expect(opened(saved.path).info().runs).toHaveLength(1);
});

describe('a second opener', () => {
  test.skipIf(isWindows)('reads what the first writes, under any name of the file', () => {
    const { project, folder, path } = newProject();
    symlinkSync(path, join(folder, 'link.onset'));
    const second = opened(join(folder, 'link.onset'));
    expect(second.readOnly).toContain(`open in another Onset (process ${process.pid} on `);
    expect(() => second.addModel('m', '')).toThrow('open in another Onset');
    project.addModel('m', '');
    expect(second.info().models).toHaveLength(1);
    second.close();
    expect(opened(path).readOnly).not.toBeNull();
    project.close();
    expect(opened(path).readOnly).toBeNull();
  });

  test('takes over from an owner that was killed in the middle of a save', async () => {
    const { folder, path } = savedProject();
    // A small cache makes SQLite write into the file before the end of the transaction.
    const script = `
      const { ProjectFile } = await import(${JSON.stringify(import.meta.resolve('../../core/project/file.ts'))});
      const file = ProjectFile.open('work.onset', false);
      process.stdin.once('data', () => file.write((database) => {
        database.exec("PRAGMA cache_size = 1; DELETE FROM runs; INSERT INTO files VALUES ('', randomblob(1000000))");
        process.kill(process.pid, 'SIGKILL');
      }));
      console.log('open');`;
    const child = startNode(folder, ['--input-type=module', '-e', script]);
    await once(child.stdout!, 'data');
    expect(opened(path).readOnly).toContain(`process ${child.pid}`);
    child.stdin!.write('go');
    await once(child, 'close');
    expect(existsSync(`${path}-journal`)).toBe(true);

    const project = opened(path);
    expect([project.readOnly, project.state(1, '')?.x]).toEqual([null, expect.any(Float64Array)]);
    project.close();
    expect(readdirSync(folder)).toEqual(['work.onset']);
  });

  test('is not kept out by a broken lock', () => {
    const { path } = savedProject();
    writeFileSync(`${path}-lock`, 'x'.repeat(5000));
    expect(opened(path).readOnly).toBeNull();
  });
});

test.skipIf(isWindows)('a project whose file is removed says so, and can still be saved', () => {
  const { project, folder, path } = newProject();
  project.addModel('m', MODEL);
  rmSync(path);
  expect(() => project.addModel('n', '')).toThrow('moved or deleted');
  project.saveAs(join(folder, 'rescued.onset'), false);
  expect(project.info().models).toHaveLength(1);
});

test('migrations go step by step from the format of the file, all or none', () => {
  const step =
    (text: string): Migration =>
    (database) =>
      void database.exec(text);
  const later = [
    step("ALTER TABLE models ADD colour TEXT DEFAULT 'red'"),
    step("UPDATE models SET colour = colour || '!'"),
  ];
  withSqlite(savedProject().path, (database) => {
    expect(() => migrate(database, [...MIGRATIONS, ...later, step('NONSENSE')])).toThrow('NONSENSE');
    expect(formatOf(database)).toBe(MIGRATIONS.length);
    migrate(database, [...MIGRATIONS, ...later]);
    migrate(database, [...MIGRATIONS, ...later]);
    expect(database.prepare('SELECT colour FROM models').pluck().get()).toBe('red!');
    expect(formatOf(database)).toBe(MIGRATIONS.length + 2);
  });
});
