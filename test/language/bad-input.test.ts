import { describe, expect, test } from 'vitest';
import { readStudyFile } from '../../core/language/read.ts';
import { errorOf } from './support.ts';

const SECTIONS: Readonly<Record<string, string>> = {
  parameters: '{ Re: 100, λ: 1 }',
  domain: '{ box: { x: [0, 1], y: [0, 1] } }',
  fields: '{ u: vector, p: pressure }',
  equations: '{ u: dt(u) = lap(u) / Re - grad(p), p: div(u) = 0, T: dt(T) = lap(T) }',
};

/** The source has a ‸ where the error must point. */
function check(marked: string, words: string): void {
  const lines = marked.split('\n');
  const line = lines.findIndex((text) => text.includes('‸'));
  const error = errorOf(() => readStudyFile(marked.replace('‸', '')));
  expect(`${error.message} ${error.suggestion}`).toContain(words);
  expect(error).toMatchObject({
    line: line + 1,
    column: [...lines[line]].indexOf('‸') + 1,
    sourceLine: lines[line].replace('‸', ''),
  });
}

/** A sound file in which `section` replaces or adds one section. */
function file(section: string): string {
  const others = Object.entries(SECTIONS).filter(([key]) => !section.startsWith(`${key}:`));
  return [...others.map(([key, value]) => `${key}: ${value}`), section].join('\n');
}

const equation = (text: string): string => file(`equations:\n  u: lap(u) = grad(p)\n  p: div(u) = 0\n  T: ${text}`);

describe('an equation', () => {
  test.each([
    ['dt(T) = λ * lap(T) / ‸re', "Did you mean 'Re'?"],
    ['dt(T) = ‸gard(T).x', "Did you mean 'grad'?"],
    ['dt(T) = ‸laplacian(T)', "Did you mean 'lap'?"],
    ['dt(T) = ‸T_x', 'dx(T)'],
    ['dt(T) = ‸constructor', 'Unknown name'],
    ['dt(T) = ‸valueOf(T)', 'Unknown function'],
    ['dt(T) = ‸z', 'no axis z'],
    ['dt(T) = u.‸z', 'Its axes are x, y'],
    ['dt(T) = T.‸x', 'of a scalar'],
    ['dt(T) = T ‸+ u', 'Cannot add a vector of 2 components to a scalar'],
    ['dt(T) ‸= grad(T)', 'the right side is a vector'],
    ['‸grad(T) = 0', "'T' is a scalar, but its equation is a vector"],
    ['T = u ‸* grad(T)', 'dot(a, b)'],
    ['T = u‸^2', 'dot(u, u)'],
    ['T = sin(‸u)', 'Expected a scalar'],
    ['T = div(‸T)', 'needs a vector'],
    ['T = ‸dot(u, [1, 2, 3])', 'dot product'],
    ['T = ‸atan2(T)', 'atan2(y, x)'],
    ['T = ‸Re(T + 1)', 'Write a product with *'],
    ['T = 2‸T', 'operator is missing'],
    ['T = 0‸,5', 'decimals'],
    ['T = sin‸(T', 'never closed'],
    ['T = T‸)', 'closes nothing'],
    ['T = 1 +‸', 'ends too early'],
    ['T = ‸∇T', 'grad(f)'],
    ['T = 1 ‸= 2', "only one '='"],
    ['‸lap(T) + 1', "'left = right'"],
    ['‸T = T + 0 * u.x', 'involves no field'],
    ['T = T ‸/ 0', 'Division by zero'],
    ['T = ‸sqrt(-1)', 'not a finite real number'],
    ['dt(T) = ‸dx(lap(T))', 'w = lap(u)'],
    ['dt(T) = 1 - ‸lap(lap(T))', 'third or higher'],
    ['‸dt(dt(T)) = lap(T)', 'extra field'],
    ["‸T'' = T", 'dt(…) or dx(…)'],
    ['T + ‸dt(T)^2 = 1', 'linearly'],
    ['T = 1 + ‸lap(T)^2', 'linearly'],
    ['T = dx(T) * ‸lap(T) + dx(dy(T))', 'div(k * grad(u))'],
    ['T = ‸lap(p)', 'only once'],
    ['T = 2 * ‸dn(T)', 'only on a boundary'],
    ['T = max(‸stream(u))', 'only in measures'],
    ['T = ‸noise()', "only in 'start'"],
    ['T = ‸i * T', 'not available in this version'],
    ['dt(T) =\n      lap(T) +\n      ‸Q', 'Unknown name'],
    ['"dt(T) = \\u2212T\\t+ ‸Q"', 'Unknown name'],
    ["'λ'' + T = ‸Q'", 'Unknown name'],
    ['>- # folded\n    dt(T) =\n    T + ‸Q', 'Unknown name'],
  ])('%s', (text, words) => check(equation(text), words));
});

describe('a section', () => {
  test.each([
    ['‸boundary: {}', "Did you mean 'boundaries'?"],
    ['‸symmetries: [rotation]', 'not available in this version'],
    ['name: ‸a: b', 'quotes'],
    ['start:\n‸\tT: 1', 'Indent with spaces'],
    ['name: a\n‸---\nname: b', 'one YAML document'],
    ['parameters: { Re: 1, ‸Re: 2 }', 'given twice'],
    ['parameters: { ‸Re=1 }', "Write 'Re: 1'"],
    ['parameters: { Re: 0,‸5 }', 'without commas'],
    ['parameters: { Re: 1, b: 2 * ‸Re }', "'definitions'"],
    ['parameters: { Re: ‸[1, 2] }', 'Expected a scalar'],
    ['parameters: { Re: 1, ‸__proto__: 1 }', 'cannot be a name'],
    ['parameters: { Re: 1, ‸a-b: 1 }', 'is not a name'],
    ['parameters: { Re: 1, ‸x: 1 }', 'already a coordinate'],
    ['definitions: { a: b + 1, b: c, c: 2 * ‸a }', 'a → b → c → a'],
    ['definitions: { f(a): ‸f(a), b: f(1) }', 'f → f'],
    ['definitions: { f(a): a + ‸b }', "Unknown name 'b'"],
    ['definitions: { ‸T: 1 }', 'already a field'],
    ['domain: { box: { x: [‸1, 0] } }', 'lower one comes first'],
    ['domain: { box: { x: [0, 1 + ‸T] } }', 'parameters only'],
    ['domain: { box: { x: [0, 1] }, homogeneous: { ‸x: 1 } }', 'extends along x'],
    ['domain: { box: { x: [0, 1] }, homogeneous: { ‸theta: 1 } }', 'needs a cylindrical domain'],
    ['domain: { box: { r: [0, 1] }, homogeneous: { ‸x: 1 } }', 'can have theta and z'],
    ['domain: { box: { x: [0, 1] }, homogeneous: ‸[z] }', 'with its wavenumber'],
    ['domain: { box: { x: [0, 1] }, homogeneous: { z: Re * ‸x } }', 'parameters only'],
    ['domain: { box: { x: [0, 1] }, homogeneous: { z: 1 } }\nmeasures: { m: mean(‸z) }', 'cannot depend on z'],
    ['fields: { u: vector, p: pressure, ‸C: scalar }', "'C' has no equation"],
    ['fields: { u: ‸vektor }', "Did you mean 'vector'?"],
    ['fields: { T: ‸complex }', 'not available in this version'],
    ['boundaries: { xmin: ‸Re = 1 }', 'involves no field'],
    ['equations: { u: u = grad(p), p: ‸lap(u.x) = 0 }', 'equation of a pressure'],
    ['equations: { u: u = 0, ‸p: div(u) = 0 }', 'occurs in no equation'],
    ['boundaries:\n  xmin, ‸top: T = 0', 'The boundaries are xmin, xmax, ymin, ymax, others.'],
    ['boundaries: { xmin: T = 0; u ‸= 1 }', 'the right side is a scalar'],
    ['boundaries: { xmin: u = 0; ‸u.x = 1 }', "'u.x' is given twice on xmin"],
    ['boundaries: { xmin: ‸p = 0 }', 'outflow'],
    ['boundaries: { xmin: T = 0; ‸dn(T) = 0 }', 'Give either T or dn(T)'],
    ['boundaries: { xmin: ‸dy(T) = 0 }', 'none across it'],
    ['boundaries: { xmin: ‸dn(T)^2 = 1 }', 'cannot be solved'],
    ['boundaries: { xmin: ‸if(y < 0.5, T, dn(T)) = 0 }', 'cannot be solved'],
    ['boundaries: { xmin: T = ‸lap(T) }', 'second derivatives'],
    ['start: { ‸t: 1 }', "Did you mean 'T'?"],
    ['start: { u: ‸1 }', 'its first guess is a scalar'],
    ['start: { T: x * ‸u.x }', 'not on fields'],
    ['measures: { m: integral(T) + ‸T }', 'integral(…)'],
    ['measures: { m: integral(T, ‸left) }', 'The boundaries are'],
    ['measures: { m: at(T, ‸[0.5]) }', '[x, y]'],
    ['measures: { m: at(T, ‸[0.5, 2]) }', 'y = 2 lies outside'],
    ['measures: { m: integral(‸dt(T)) }', 'time derivative'],
    ['measures: { ‸Re: integral(T) }', 'already a parameter'],
    ['measures: { ‸frequency: integral(T) }', 'Hopf'],
    ['resolution: { order: ‸1 }', 'pressure'],
    ['resolution: { order: ‸2.5 }', 'whole number'],
    ['resolution: { accuracy: ‸3 }', 'relative error'],
    ['resolution: { elements: ‸{ x: 4 } }', 'along y'],
  ])('%s', (section, words) => check(file(section), words));
});

describe('a study', () => {
  const BRANCH = 'kind: branch, vary: { Re: [1, 2] }';
  test.each([
    ['kind: ‸stedy', "Did you mean 'steady'?"],
    ['kind: ‸orbits', 'not available in this version'],
    ['‸knd: steady', "Did you mean 'kind'?"],
    ['kind: steady, ‸count: 3', 'keys of a steady study'],
    ['kind: steady, set: { ‸RE: 1 }', "Did you mean 'Re'?"],
    ['kind: steady, set: { Re: 1 }, sweep: { ‸Re: [1] }', 'both set and swept'],
    ['kind: steady, from: ‸bas.H1', "Did you mean 'base'?"],
    ['kind: steady, from: base.‸hopf', 'not the label'],
    ['kind: steady, from: ‸base.H1', 'has no point H1'],
    ['kind: steady, from: ‸s', 's → s'],
    ['kind: spectrum, count: ‸0', 'whole number'],
    ['kind: branch, vary: ‸Re', 'vary: { Re: [low, high] }'],
    ['kind: branch, vary: { Re: ‸[2, 1] }', 'low to high'],
    [`${BRANCH}, switch: ‸1`, 'not available in this version'],
    [`${BRANCH}, mark: [‸1000]`, 'Re = 1000'],
    [`${BRANCH}, mark: [Re = 1, at(‸Q, [0, 0]) = 1]`, 'Unknown name'],
    [`${BRANCH}, stop: [‸Re = 3]`, "'<' or '>'"],
    [`${BRANCH}, stability: ‸maybe`, 'true or false'],
    ['kind: locate, type: ‸Hopf, vary: Re', "Did you mean 'hopf'?"],
    ['kind: locate, type: fold, vary: Re, frequency: ‸2', 'Only a Hopf point'],
    ['kind: locate, type: hopf, vary: Re, minimise: ‸{}', 'needs a wavenumber'],
    ['kind: locate, type: hopf, vary: Re, minimise: { ‸λ: [1, 2] }', 'No wavenumber depends'],
    ['kind: locate, type: fold, vary: Re, minimise: ‸{ λ: [1, 2] }', 'belongs to the base state'],
  ])('%s', (keys, words) => check(file(`studies:\n  base: { kind: steady }\n  s: { ${keys} }`), words));
});

describe('a whole file', () => {
  test.each([
    ['‸', 'no equations'],
    ['‸```yaml\nname: a\n```', 'Markdown'],
    ["equations: { x: ‸x'' = -x }", "x' = v"],
    ["equations: { x: x' = ‸lap(x) }", 'needs a domain'],
    ["equations: { 𝛼: 𝛼' = 𝛼 * ‸y }", "an equation under 'equations'"],
    [
      'domain: { box: { x: [0, 1], y: [0, 1] } }\nequations: { s: lap(s) = w, w: lap(w) = 0 }\n' +
        'boundaries: { xmin: s = 0; dn(s) = 0, ymin: ‸s = 0 }',
      'needs a second condition',
    ],
  ])('%s', check);

  test('in a legacy code page', () => {
    const error = errorOf(() => readStudyFile(Buffer.from('# one\r\nname: B\xe9nard', 'latin1')));
    expect(error).toMatchObject({ line: 2, column: 8, suggestion: 'Save it as plain text in UTF-8.' });
  });

  test('with a control character', () => {
    const error = errorOf(() => readStudyFile('name: a\u001b[2J'));
    expect(error).toMatchObject({ line: 1, column: 8, sourceLine: 'name: a?[2J' });
  });
});
