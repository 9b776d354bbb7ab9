import { describe, expect, it } from 'vitest';
import { filesNamedIn, readStudyFile } from '../../core/language/read.ts';
import { errorOf } from './support.ts';

const SQUARE = 'box: { x: [0, 1], y: [0, 1] }';
const file = (domain, rest = '') =>
  `parameters: { a: 1 }\ndomain: { ${domain} }\nequations: { u: dt(u) = lap(u) }\n${rest}`;

describe('a mistake in the domain', () => {
  it.each([
    [`${SQUARE}, mesh: ‸a.msh`, 'not both'],
    ['mesh: ‸a.msh', 'was not found'],
    [`${SQUARE}, axes: ‸[x, y]`, 'names its own axes'],
    ['outline: { radius: 1 }, axes: ‸[z, r]', 'usual order'],
    ['box: { r: [0, 1], ‸x: [0, 1] }', 'Use r and z'],
    ['box: { r: [0, 1], ‸theta: [0, 1] }', 'homogeneous'],
    ['box: { r: ‸[-1, 1] }', 'positive radius'],
    [`${SQUARE}, periodic: [‸z]`, 'no axis'],
    ['box: { r: [1, 2] }, periodic: [‸r]', 'cannot be periodic'],
    [`${SQUARE}, remove: [‸{ x: [2, 3] }]`, 'removes nothing'],
    [`${SQUARE}, remove: ‸[{ x: [0.4, 0.6] }]`, 'pieces'],
    [`${SQUARE}, remove: ‸[{ x: [-1, 2] }]`, 'Nothing is left'],
    [`${SQUARE}, remove: [{ z: ‸[0, 1] }]`, 'no axis'],
    [`${SQUARE}, remove: [‸{ x: [0, 0.5], radius: 1 }]`, 'one box, circle or outline'],
    [`${SQUARE}, remove: [{ centre: [0, 0], radius: ‸1 - a }]`, 'must be positive'],
    [`${SQUARE}, remove: [{ name: ‸others, radius: 0.1 }]`, 'Rename'],
    [`${SQUARE}, remove: [{ radius: ‸u }]`, 'parameters only'],
    ['box: { x: [0, 1] }, remove: [‸{ radius: 0.1 }]', 'two axes'],
    ['outline: ‸[[0, 0], [1, 1], [1, 0], [0, 1]]', 'cross'],
    ['outline: [[0, 0], ‸[1, 0], [1, 0], [0, 1]]', 'no length'],
    ['outline: [[0, 0], { from: [1, 0], centre: ‸[0, 0] }, [0, 2]]', 'from its centre'],
    ['outline: [[-1, 0], { from: [1, 0], centre: ‸[0, 0] }]', 'either side'],
    ['outline: [[-1, 0], { from: [1, 0], turn: ‸180 }]', 'radians'],
    ['outline: ‸{ radius: 1 }, axes: [r, z]', 'below r = 0'],
    [`${SQUARE}, refine: [‸{ name: top, size: 0.1 }]`, 'Unknown boundary'],
    [`${SQUARE}, refine: [‸{ x: [0, 1] }]`, "positive 'size'"],
    [`${SQUARE}, map: { y: y + ‸u }`, 'coordinates and parameters'],
    [`${SQUARE}, periodic: x, map: { y: ‸y * (1 + x) }`, 'cannot be joined'],
    ['box: { r: [0, 1], z: [0, 1] }, map: { r: ‸r + z }', 'leave r = 0'],
    [`${SQUARE}, periodic: x`, 'takes no condition', 'boundaries: { ‸xmin: u = 0 }'],
    ['box: { r: [0, 1] }', 'takes no condition', 'boundaries: { rmin: ‸u = 0 }'],
    [`${SQUARE}, remove: { x: [0.5, 1] }`, 'Unknown boundary', 'boundaries: { ‸xmax: u = 0 }'],
    ['outline: { radius: 1 }', "under 'refine'", 'resolution: { elements: ‸4 }'],
  ])('%s', (domain, words, rest) => {
    const marked = file(domain, rest);
    const error = errorOf(() => readStudyFile(marked.replace('‸', '')));
    const before = marked.slice(0, marked.indexOf('‸')).split('\n');
    expect(`${error.message} ${error.suggestion}`).toContain(words);
    expect([error.line, error.column]).toEqual([before.length, before.at(-1).length + 1]);
  });
});

it('names its mesh among the files to be read', () => {
  expect(filesNamedIn(file('mesh: meshes/a b.msh'))).toEqual(['meshes/a b.msh']);
});
