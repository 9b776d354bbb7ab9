import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { autoBranches } from '../../core/formats/auto.ts';
import { latexTable } from '../../core/formats/latex-table.ts';
import { latexName, latexParagraph, latexText } from '../../core/formats/latex-text.ts';
import { methodsOf } from '../../core/formats/methods.ts';
import { branchTable, valueTable } from '../../core/formats/result-tables.ts';
import type { StudyResult } from '../../core/studies/result.ts';
import { sandbox } from '../build/sandbox.ts';
import { hasPython, joined, python, solved } from './support.ts';

/** x² = a, with a fold at a = 0. The pair x − 2 ± 3i crosses at a = 4, so only 0 < x < 2 is stable. */
const PROBLEM = `parameters: { a: 1, b: 2 }
equations:
  x: x' = a - x^2
  u: u' = (x - b) * u - 3 * v
  v: v' = 3 * u + (x - b) * v
start: { x: 1 }`;

const path = solved(PROBLEM, '{ kind: branch, vary: { a: [-1, 9] }, mark: [x = 1.5] }');
const sweep = solved(PROBLEM, '{ kind: branch, vary: { a: [0.5, 9] }, sweep: { b: [2, 2.5] } }');
const byName = ({ columns }: ReturnType<typeof valueTable>) =>
  Object.fromEntries(columns.map(({ name, values }) => [name, values]));

describe("AUTO's format", () => {
  test('the sign of each point is the stability of the piece that leads to it', () => {
    const rows = autoBranches(path.result)
      .filter((line) => !line.startsWith('   0'))
      .map((line) => line.trim().split(/ +/).map(Number));
    expect(rows.filter(([, , type]) => type !== 0).map(([, , type, label]) => [type, label])).toEqual([
      [9, 1],
      [2, 2],
      [-4, 3],
      [3, 4],
      [9, 5],
    ]);
    rows.forEach(([branch, point, , , a, norm, x], k) => {
      const middle = (x + rows[Math.max(0, k - 1)][6]) / 2;
      expect([branch, point, a, norm]).toEqual([
        1,
        (k + 1) * (middle > 0 && middle < 2 ? -1 : 1),
        expect.closeTo(x * x, 8),
        expect.closeTo(Math.abs(x), 8),
      ]);
    });
  });

  test.skipIf(!hasPython('auto'))("AUTO's own parser reads branches, names, types and labels", () => {
    const found = python(
      { 'b.sweep': joined(autoBranches(sweep.result)) },
      `from auto import parseB
branches = parseB.parseBR('b.sweep')
answer = [[b['BR'], b.coordnames, b.getLabels(), b('HB1')['a'], b('HB1')['b']] for b in branches]`,
    );
    const names = ['a', 'L2-NORM', 'x', 'u', 'v', 'b'];
    expect(found).toEqual([
      [1, names, [1, 2, 3], 4, 2],
      [2, names, [4, 5, 6], 6.25, 2.5],
    ]);
  });

  test('a study without a branch is refused', () => {
    expect(() => autoBranches(solved(PROBLEM, '{ kind: steady }').result)).toThrow("kind 'steady'");
  });
});

describe('tables', () => {
  test('hold every digit of the points, with their errors and their sweep', () => {
    const points = sweep.result.runs!.map((run) => run.points![0]);
    expect(byName(valueTable(sweep.result))).toMatchObject({
      b: [2, 2.5],
      point: ['H1', 'H1'],
      a: points.map(({ parameters }) => parameters.a),
      'a error': points.map(({ errors }) => errors.a),
      frequency: [expect.closeTo(3, 10), expect.closeTo(3, 10)],
    });
    const { point, x } = byName(branchTable(path.result));
    expect(point.filter(Boolean)).toEqual(['LP1', 'M1', 'H1']);
    expect(x).toEqual(x.toSorted((p, q) => Number(p) - Number(q)));
    expect(byName(valueTable(solved(PROBLEM, '{ kind: spectrum, count: 3 }').result))['real part']).toEqual(
      [-1, -1, -2].map((re) => expect.closeTo(re, 10)),
    );
  });

  const hopf: StudyResult = {
    kind: 'locate',
    status: 'complete',
    warnings: [],
    points: [
      {
        label: 'H1',
        type: 'hopf',
        parameters: { Re: 8018.532, Pr: 7 },
        frequency: 2.828712,
        measures: { heat_flux: -0.01234, λ_1: 3e-7 },
        errors: { Re: 0.923, frequency: 1.11e-4, heat_flux: 0.002, λ_1: 1e-9 },
      },
    ],
  };

  test('in LaTeX, digits end with those of the error, and a wide table goes on below', () => {
    expect(
      latexTable(hopf)
        .split('\n')
        .filter((line) => line.includes('&')),
    ).toEqual([
      String.raw`point & type & $\mathrm{Re}$ & frequency & heat\_flux \\`,
      String.raw`H1 & Hopf point & $8018.53 \pm 0.93$ & $2.82871 \pm 0.00012$ & $-0.0123 \pm 0.0020$ \\`,
      String.raw`point & $\lambda_{1}$ \\`,
      String.raw`H1 & $3.000 \times 10^{-7} \pm 1.0 \times 10^{-9}$ \\`,
    ]);
  });

  test.skipIf(spawnSync('pdflatex', ['--version']).status !== 0)(
    'LaTeX sets them on the page, and awkward text as text',
    () => {
      const awkward = latexText('[a] \\input{x} 100% $ & # _ ^ ~ < ω');
      const body = [
        latexTable(hopf),
        latexTable(path.result),
        latexParagraph(methodsOf(path)),
        awkward,
        latexName('a__b'),
      ].join('\n\n');
      const cwd = sandbox({
        'a.tex': `\\documentclass{article}\\textwidth=160mm\\parindent=0pt\\begin{document}\n${body}\n\\end{document}`,
      });
      const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', 'a.tex'], { cwd, encoding: 'utf8' });
      expect([status, stdout]).toEqual([0, expect.not.stringContaining('Overfull')]);
    },
  );
});

describe('the methods paragraph', () => {
  const BRATU = `parameters: { λ: 1 }
domain: { box: { x: [0, 1] } }
equations: { u: dt(u) = lap(u) + λ * exp(u) }
boundaries: { others: u = 0 }`;

  test('states the grid, the tolerances and the version of its run', () => {
    const adaptive = solved(BRATU, '{ kind: steady, resolution: { accuracy: 1e-5 } }');
    expect(methodsOf(adaptive)).toMatch(
      new RegExp(`Onset 1.2.3.*accuracy of 1e-5.*with ${adaptive.result.grid?.unknowns} unknowns.*tolerance of 1e-8`),
    );
    const fixed = methodsOf(
      solved(BRATU, '{ kind: spectrum, count: 1, resolution: { order: 6, elements: { x: 3 } } }'),
    );
    expect(fixed).toMatch(/3 elements of order 6, with 19 unknowns.*Arnoldi/);
    expect(fixed).not.toMatch(/adaptively|pressure|continuation/);
  });

  test('claims nothing that was not done', () => {
    expect(methodsOf(sweep)).toMatch(/3 unknowns.*followed in a.*QR.*2 values of b/);
    expect(methodsOf(solved(PROBLEM, '{ kind: branch, vary: { a: [1, 2] }, stability: false }'))).not.toMatch(
      /igenvalues|Bifurcations|elements/,
    );
    expect(methodsOf({ ...path, result: { ...path.result, status: 'stopped' } })).toContain('stopped before its end');
    const simulation = methodsOf(solved(PROBLEM, '{ kind: simulate, until: 2 }'));
    expect(simulation).toMatch(/from t = 0 to 2 by the Radau.* at \d+ times the tolerance/);
    expect(simulation).not.toContain('Newton');
  });
});
