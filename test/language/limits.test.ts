import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../core/language/input-error.ts';
import { MAX_FILE_BYTES, readStudyFile } from '../../core/language/read.ts';
import { variablesIn } from '../../core/language/symbolic/transform.ts';
import { CAVITY, errorOf } from './support.ts';

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i + 1)).join('\n');
const ode = (right: string): string => `equations:\n  x: x' = ${right}\n`;

describe('limits', () => {
  test.each([
    ['file size', `${CAVITY}#${'é'.repeat(MAX_FILE_BYTES / 2)}`, '256 KiB'],
    ['brackets', `name: ${'['.repeat(100_000)}`, '32 levels'],
    ['dashes', '- '.repeat(100_000), '32 levels'],
    ['indentation', lines(600, (i) => `${' '.repeat(i)}a:`), '32 levels'],
    ['parentheses', ode(`${'('.repeat(5000)}x${')'.repeat(5000)}`), '64 levels'],
    ['signs', ode(`${'-'.repeat(5000)}x`), '64 levels'],
    ['powers', ode(`${'x^'.repeat(5000)}x`), '64 levels'],
    ['primes', ode(`x${"'".repeat(5000)}`), '64 levels'],
    ['aliases', `a: &a 1\nb: [${'*a, '.repeat(101)}]`, '100 aliases'],
    ['aliases of aliases', `a0: &a0 x\n${lines(30, (i) => `a${i}: &a${i} [*a${i - 1}, *a${i - 1}]`)}`, 'written out'],
    ['an alias within itself', 'a: &a [*a]', 'No anchor'],
    [
      'a chain of definitions',
      `${ode('a1')}definitions:\n${lines(2000, (i) => `  a${i}: sin(a${i + 1})`)}`,
      '500 levels',
    ],
    [
      'functions that double',
      `${ode('f40(x)')}definitions:\n  f0(a): a\n${lines(40, (i) => `  f${i}(a): f${i - 1}(f${i - 1}(a))`)}`,
      'operations',
    ],
    ['order', `${CAVITY}resolution: { order: 1000 }`, 'from 1 to 32'],
    ['elements', `${CAVITY}resolution: { elements: 1000 }`, '100000 elements'],
    ['runs', CAVITY.replace('Re: [1, 2]', `Re: [${'1,'.repeat(10_001)}]`), '10000 runs'],
  ])('hold for %s', (_, source, words) => expect(errorOf(() => readStudyFile(source)).message).toContain(words));

  test('leave room for definitions that share their parts', () => {
    const source = `${ode('a60')}definitions:\n  a0: x\n${lines(60, (i) => `  a${i}: a${i - 1} * sin(a${i - 1})`)}`;
    expect(variablesIn([readStudyFile(source).model.numberEquations[0].residual])).toHaveLength(2);
  });
});

describe('any input', () => {
  /** Whether the file was accepted. A refusal must point into it, and a model must hold nothing internal. */
  function read(source: string | Uint8Array): boolean {
    try {
      const { volume, surfaces, values, functionals } = readStudyFile(source).model;
      const densities = [...volume, ...surfaces.flatMap(({ terms }) => terms)].map(({ density }) => density);
      const pointwise = variablesIn([...densities, ...values.map(({ residual }) => residual)]);
      expect(pointwise.filter((v) => v.kind === 'field' && v.axes.length > 1)).toEqual([]);
      expect([...pointwise, ...variablesIn(functionals.map(({ of }) => of))].map(({ kind }) => kind)).not.toContain(
        'slot',
      );
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.column).toBeLessThanOrEqual([...error.sourceLine].length + 1);
      return false;
    }
  }

  function readAll(sources: fc.Arbitrary<string | Uint8Array>, numRuns: number): number {
    return fc.sample(sources, { seed: 7, numRuns }).filter(read).length;
  }

  test('of random bytes is refused', () => expect(readAll(fc.uint8Array({ maxLength: 40 }), 300)).toBe(0));

  test('made by damaging a file is read or refused', () => {
    const pieces = fc.constantFrom(
      ...'[]{}(),:;=-*&!|>?#"\'.\n\t 0uλ',
      '',
      ': ',
      '\n  ',
      '- ',
      '&a ',
      '*a',
      '[]',
      '{}',
      '!!set ',
    );
    const edits = fc.array(fc.tuple(fc.nat(CAVITY.length), fc.nat(6), pieces), { minLength: 1, maxLength: 3 });
    const damaged = fc
      .noBias(edits)
      .map((list) => list.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), CAVITY));
    expect(readAll(damaged, 1000)).toBeGreaterThan(0);
  });

  test('made of random expressions is read or refused', () => {
    const forms = [
      ...['#+#', '#-#', '#*#', '#/#', '#^#', '[#,#]', '(#).x', 'if(#<#,#,#)', 'dot(#,#)', 'cross(#,#)', 'advect(#,#)'],
      ...['max(#,#)', 'min(#,x=#)', 'at(#,[#,0])', 'integral(#,xmin)'],
      ...'dt dx dy dn grad div lap curl strain trace abs sin mean max stream'.split(' ').map((name) => `${name}(#)`),
    ];
    const expression = (depth: number): fc.Arbitrary<string> => {
      const leaf = fc.constantFrom('T', 'T', 'C', 'C', 'u', 'u.x', 'p', 'x', 'a', '0', '1', 't', 'normal', 'identity');
      if (depth === 0) return leaf;
      const operands = fc.array(expression(depth - 1), { minLength: 4, maxLength: 4 });
      const node = fc
        .tuple(fc.constantFrom(...forms), operands)
        .map(([form, parts]) => form.split('#').reduce((text, piece, i) => `${text}(${parts[i - 1]})${piece}`));
      return fc.oneof(leaf, { weight: 3, arbitrary: node });
    };
    const files = fc.noBias(fc.tuple(expression(3), fc.nat(2))).map(([text, place]) => {
      const [term, condition, integrand] = ['0', '0', '0'].with(place, text);
      return `
parameters: { a: 1 }
domain: { box: { x: [0, 1], y: [0, 1] } }
fields: { u: vector, p: pressure }
equations: { u: lap(u) = grad(p), p: div(u) = 0, C: lap(C) = 0, T: lap(T) = ${term} }
boundaries: { xmin: dn(T) = ${condition}, ymax: C + T = ${condition} }
measures: { m: integral(${integrand}, xmax) }`;
    });
    expect(readAll(files, 700)).toBeGreaterThan(100);
  });
});
