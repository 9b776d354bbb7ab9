import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { afterAll, describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { convertOde } from '../../core/formats/xpp/convert.ts';
import { InputError } from '../../core/language/input-error.ts';
import { runText } from '../studies/run-text.ts';

const hasXppaut = spawnSync('xppaut', ['-version'], { timeout: 5000 }).error === undefined;
/** Debian's examples, and the folders in ONSET_ODE_FOLDERS. */
const files = [
  '/usr/share/doc/xppaut/examples/ode',
  '/usr/share/doc/xppaut/html/odes',
  ...(process.env.ONSET_ODE_FOLDERS?.split(delimiter) ?? []),
]
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.ode'));

const ROWS = 100;
/** Of each variable's range. XPPAUT prints single precision. */
const AGREEMENT = 1e-4;
/** It leaves residuals of this size in algebraic equations. */
const AGREEMENT_OF_DAES = 1e-3;

/** XPPAUT's rows, by classical Runge–Kutta with so many steps to a row; null if it cannot run the file. */
function xppaut(text, span, steps) {
  const folder = mkdtempSync(join(tmpdir(), 'onset-xpp-'));
  const options = `@ total=${span},dt=${span / ROWS / steps},nout=${steps},trans=0,meth=r,bound=1e30,maxstor=1000,tor_per=1e30\n`;
  // With sets, it would run those in place of the file's own values.
  const lines = text
    .replace(/^set [^}]*\}/gm, '')
    .split('\n')
    .filter((line) => !/^(only|@ fold)/.test(line));
  const end = lines.findIndex((line) => /^d(one)?\s*$/i.test(line));
  try {
    writeFileSync(
      join(folder, 'model.ode'),
      `${lines.slice(0, end < 0 ? undefined : end).join('\n')}\n${options}done\n`,
    );
    spawnSync('xppaut', ['model.ode', '-silent'], { cwd: folder, timeout: 120_000, stdio: 'ignore' });
    const output = join(folder, 'output.dat');
    const rows = existsSync(output) ? readFileSync(output, 'utf8').trim().split('\n') : [];
    return rows.length > 1 ? rows.map((row) => row.trim().split(/\s+/).map(Number)) : null;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** XPPAUT prints stale values of what it solves for, so of a DAE only the differential variables are compared. */
function columnsOf({ equations, measures = {} }) {
  const moving = Object.keys(equations).filter((name) => !equations[name].startsWith('0 ='));
  return ['t', ...moving, ...(moving.length < Object.keys(equations).length ? [] : Object.keys(measures))];
}

function onset(converted, span) {
  const file = parse(converted);
  const { begin = 0 } = file.studies.simulation;
  file.studies = { only: { kind: 'simulate', begin, until: begin + span, step: span / ROWS } };
  const { series, message } = runText(stringify(file)).only;
  const names = columnsOf(file);
  return { message, rows: series.t.map((_, row) => names.map((name) => series[name][row])) };
}

/** The largest difference in the rows that both have, as a share of its column's range. */
function distance(a, b) {
  const count = Math.min(a.length, b.length);
  const shares = a[0].map((_, k) => {
    const column = a.slice(0, count).map((row) => row[k]);
    const scale = Math.max(Math.max(...column) - Math.min(...column), 0.01 * Math.max(...column.map(Math.abs)), 1e-3);
    return Math.max(...column.map((value, row) => Math.abs(value - b[row][k]))) / scale;
  });
  return Math.max(...shares);
}

/** Over the file's own time or, where XPPAUT does not agree with itself for so long, as in chaos, over a part of it. */
function compare(text, converted) {
  const { begin = 0, until } = parse(converted).studies.simulation;
  const width = columnsOf(parse(converted)).length;
  for (let span = until - begin; span > (until - begin) / 1e4; span /= 4) {
    for (const steps of [40, 800]) {
      const [rough, fine] = [steps, 2.3 * steps].map((count) =>
        xppaut(text, span, Math.round(count))?.map((row) => row.slice(0, width)),
      );
      if (!rough || !fine || fine.length <= ROWS || !(distance(fine, rough) < AGREEMENT / 2)) continue;
      const { message, rows } = onset(converted, span);
      return { whole: span === until - begin, message, rows: rows.length, distance: distance(fine, rows) };
    }
  }
  return null;
}

describe.skipIf(!hasXppaut || files.length === 0)("XPPAUT's examples (skipped without xppaut)", () => {
  const verdicts = new Map();
  const note = (verdict, path) => verdicts.set(verdict, [...(verdicts.get(verdict) ?? []), basename(path)]);
  afterAll(() => {
    for (const [verdict, names] of verdicts) process.stdout.write(`${names.length} ${verdict}: ${names.join(' ')}\n`);
  });

  it.each(files)('%s is followed as XPPAUT does, or refused at a line', async (path) => {
    await setImmediate();
    const text = readFileSync(path, 'latin1');
    let converted;
    try {
      converted = convertOde(readFileSync(path), path).text;
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(text.split(/\r?\n/)[error.line - 1]).toBe(error.sourceLine);
      const feature = /^(.*?) \(.*\) are not supported/.exec(error.message)?.[1];
      return note(feature ? `refused for ${feature}` : `refused: ${error.message}`, path);
    }
    const found = compare(text, converted);
    const isDae = /^ +\w+: 0 =/m.test(converted);
    expect(found?.distance).toBeLessThan(isDae ? AGREEMENT_OF_DAES : AGREEMENT);
    if (isDae && found.message?.includes('fold')) return note('end at a fold, where XPPAUT jumps', path);
    expect(found.rows).toBe(ROWS + 1);
    return note(found.whole ? 'agree' : 'agree for as long as XPPAUT agrees with itself', path);
  });
});
