import { describe, expect, it } from 'vitest';
import { FigureError } from '../../../core/figures/print/sheet.ts';
import { ACCENTS, ALPHABETS, SYMBOLS } from '../../../core/figures/print/text/symbols.ts';
import { typeset } from '../../../core/figures/print/text/typeset.ts';

const set = (text: string, width?: number) => typeset(text, { family: 'serif', size: 10, missing: new Set() }, width);
const lettersOf = (text: string) =>
  set(text)
    .runs.map((run) => run.text)
    .join('');

describe('labels', () => {
  it('slant variables, and leave digits, names and capital Greek upright', () => {
    const { runs } = set('$2x\\alpha\\Omega\\sin\\mathrm{Re}\\mathbf{u}\\mathit{Pr}\\text{ if }$');
    expect(runs.filter(({ face }) => face.italic).map(({ text }) => text)).toEqual(['x', 'α', 'P', 'r']);
    expect(runs.filter(({ face }) => face.bold).map(({ text }) => text)).toEqual(['u']);
    expect(runs.at(-1)?.text).toBe(' if ');
  });

  it('space relations and sums as TeX does, but not a sign', () => {
    const extra = (spaced: string, tight: string) => (18 * (set(spaced).width - set(tight).width)) / 10;
    expect(extra('$a=b$', '$a{=}b$')).toBeCloseTo(10);
    expect(extra('$a-b$', '$a{-}b$')).toBeCloseTo(8);
    expect(extra('$a=-b$', '$a={-}b$')).toBeCloseTo(0);
    expect(lettersOf('$-1$ a-b')).toBe('−1 a-b');
  });

  it('raise and shrink nested scripts', () => {
    const [base, sub, sup, inner] = set('$a_i^{b^c}$').runs;
    expect([sub.at[1] > 0, sup.at[1] < 0, inner.at[1] < sup.at[1]]).toEqual([true, true, true]);
    expect([base.size > sup.size, sup.size > inner.size]).toEqual([true, true]);
    expect(set('10⁻³').width).toBeCloseTo(set('$10^{-3}$').width);
  });

  it('put the bar of a fraction between its parts', () => {
    const { runs, strokes } = set('$\\frac{a}{b}$');
    const bar = strokes[0].points[0][1];
    expect([runs[0].at[1] < bar, bar < runs[1].at[1]]).toEqual([true, true]);
  });

  it.each([
    ['5 $ each', '5 $ each'],
    ['\\$1 to \\$2', '$1 to $2'],
    ['$x$ in $', 'x in $'],
    ['a\\\\$x$', 'a\\x'],
    ['u_x^2 {\\alpha} <b>', 'u_x^2 {\\alpha} <b>'],
    ['e\u0301\u200b\u0007!', 'é !'],
  ])('keep %j as text', (text, shown) => {
    expect(lettersOf(text)).toBe(shown);
  });

  it.each(['serif', 'sans'] as const)('have every symbol and alphabet in %s', (family) => {
    const missing = new Set<string>();
    const commands = [...SYMBOLS.keys(), ...[...ACCENTS.keys()].map((name) => `${name} x`)];
    for (const command of commands) typeset(`$\\${command} \\boldsymbol{\\${command}}$`, { family, size: 8, missing });
    typeset(`Łódź Œuvre Việt Ωμέγα Жуковський µ‰ ${[...ALPHABETS.values()].join('')} 流`, { family, size: 8, missing });
    expect([...missing]).toEqual(['流']);
  });

  it('wrap without losing a letter', () => {
    const { width, runs } = set('several short words and_one_that_is_longer_than_a_line', 60);
    expect(width).toBeLessThanOrEqual(60);
    expect(
      runs
        .map(({ text }) => text)
        .join('')
        .replaceAll(' ', ''),
    ).toBe('severalshortwordsand_one_that_is_longer_than_a_line');
  });

  it.each([
    ['$\\Rey$', 'the command \\Rey is not known'],
    ['$\\constructor$', 'is not known'],
    ['$x^$', '^ lacks its argument'],
    ['$\\frac{a}$', '\\frac lacks its argument'],
    ['${x$', 'a } is missing'],
    ['$x}$', 'a { is missing'],
    ['$\\left(x$', 'a \\right is missing'],
    ['$x_a_b$', 'two subscripts'],
    [`$${'{'.repeat(400)}$`, 'nested more than'],
    ['x'.repeat(1001), 'more than 1000 characters'],
  ])('refuse bad mathematics: %#', (text, message) => {
    expect(() => set(text)).toThrow(FigureError);
    expect(() => set(text)).toThrow(message);
  });
});
