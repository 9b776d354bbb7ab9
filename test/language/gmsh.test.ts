import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readGmsh } from '../../core/language/gmsh/read.ts';
import { readStudyFile } from '../../core/language/read.ts';
import { MeshError } from '../../core/mesh/shape.ts';
import { runText } from '../studies/run-text.ts';
import { errorOf } from './support.ts';

const FORMATS = ['22', '22-binary', '41', '41-binary'];
const ring = (format) => readFileSync(new URL(`meshes/ring-${format}.msh`, import.meta.url));

const SQUARE = ['1 0 0 0', '2 1 0 0', '3 1 1 0', '4 0 1 0'];
const section = (name, lines) => [`$${name}`, lines.length, ...lines, `$End${name}`];
const written = (elements, { nodes = SQUARE, names = [] } = {}) =>
  Buffer.from(
    [
      '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
      ...section('PhysicalNames', names),
      ...section('Nodes', nodes),
      ...section('Elements', elements),
    ].join('\n'),
  );
const study = (rest = '', domain = '') => `domain: { mesh: m.msh${domain} }\nequations: { u: lap(u) = 0 }\n${rest}`;
const withMesh = (bytes) => new Map([['m.msh', bytes]]);
const solved = (text, bytes) =>
  runText(`${text}\nstudies: { s: { kind: steady, resolution: { order: 4 } } }`, { files: withMesh(bytes) }).s.measures;

describe('a Gmsh file', () => {
  it.each(FORMATS)('in the format %s gives a curved ring with its groups', (format) => {
    const measures = solved(
      study(`boundaries: { inner: u = 0, outer_wall: dn(u) = 1 / 2 }
measures: { area: integral(1), side: "integral(1, group7)", rest: "integral(x, unnamed)", top: "at(u, [0, 2])" }`),
      ring(format),
    );
    expect(measures.area).toBeCloseTo((3 * Math.PI) / 4, 4);
    expect(measures.side).toBeCloseTo(1, 12);
    expect(measures.rest).toBeCloseTo(0, 12);
    expect(measures.top).toBeCloseTo(Math.log(2), 3);
  });

  it('is cylindrical with the axes r and z, and finds its own axis', () => {
    const text = study(
      'boundaries: { others: u = r^2 - 2 * z^2 }\nmeasures: { m: "at(u, [0, 1.5])" }',
      ', axes: [r, z]',
    );
    expect(solved(text, ring('41')).m).toBeCloseTo(-4.5, 8);
  });

  it('is read as editors save it', () => {
    const text = ring('22').toString();
    const variants = [
      Buffer.from(text.replaceAll('\n', '\r\n')),
      Buffer.from(text.replaceAll('\n', '\r')),
      Buffer.from(`\ufeff${text.replaceAll('-', '−')}`),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(`$Comments\nby hand\n$EndComments\n${text}\n$NodeData\n1\n$EndNodeData\n\n`),
    ];
    for (const variant of variants) expect(readGmsh(variant)).toEqual(readGmsh(ring('22')));
  });

  it('takes cells of either orientation, in any coordinate plane, once each', () => {
    const nodes = ['1 0 5 0', '2 2 5 0', '3 2 5 1', '4 0 5 1'];
    const bytes = written(['1 2 2 1 1 1 2 3', '2 2 2 1 1 1 4 3', '3 2 2 2 1 1 2 3'], { nodes });
    expect(solved(study('boundaries: { others: u = x }\nmeasures: { m: integral(u) }'), bytes).m).toBeCloseTo(2, 12);
  });

  it('takes hexahedra', () => {
    const nodes = [...SQUARE, '5 0 0 2', '6 1 0 2', '7 1 1 2', '8 0 1 2'];
    const bytes = written(['1 3 2 1 1 5 6 7 8', '2 5 0 1 2 3 4 5 6 7 8'], { nodes, names: ['2 1 "lid"'] });
    const text = study('boundaries: { lid: dn(u) = 1, others: u = z }\nmeasures: { m: "mean(u, lid)" }');
    expect(solved(text, bytes).m).toBeCloseTo(2, 12);
  });

  it('marks what is left of a group that overlaps a smaller one', () => {
    const lines = ['1 1 2 1 1 1 2', '2 1 2 2 1 1 2', '3 1 2 2 1 2 3', '4 3 0 1 2 3 4'];
    const { sides } = readGmsh(written(lines, { names: ['1 1 "floor"', '1 2 "walls"'] }));
    expect(sides.map(({ boundary }) => boundary)).toEqual(['floor', 'rest_of_walls']);
  });

  it.each([
    [written(['9 3 0 1 2 4 3']), /m\.msh: .*\b9\b/],
    [written(['9 4 0 1 2 3 4']), /line 16: The mesh has tetrahedra, such as element 9/],
    [written(['9 21 0 1 2 3']), /Element 9 has the type 21/],
    [written(['9 2 0 1 2 8']), /Element 9 has the node 8/],
    [written(['9 1 0 1 2']), /add a Physical Surface/],
    [written(['9 2 0 1 2 3'], { nodes: ['1 0 0 0', '2 1,5 0 0'] }), /line 10: '1,5' is not a number/],
    [Buffer.from('$MeshFormat\n4 0 8\n$EndMeshFormat'), /4\.1 or 2\.2/],
    [Buffer.from('$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n1000000000000\n'), /too short/],
    [ring('41-binary').subarray(0, 5000), /byte \d+/],
  ])('is refused with the place and the cause (%#)', (bytes, words) => {
    expect(errorOf(() => readStudyFile(study(), withMesh(bytes))).message).toMatch(words);
  });

  it('lists its groups when one is missing', () => {
    const error = errorOf(() => readStudyFile(study('boundaries: { top: u = 0 }'), withMesh(ring('41'))));
    expect(`${error.message} ${error.suggestion}`).toMatch(/Unknown boundary 'top'.*outer_wall/);
  });

  it('gives cells or a clear error, whichever bytes are damaged', () => {
    const damage = fc.array(fc.tuple(fc.nat(11000), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.property(fc.constantFrom(...FORMATS), damage, (format, changes) => {
      const bytes = ring(format);
      for (const [at, value] of changes) bytes[at] = value;
      try {
        return readGmsh(bytes).points.every(Number.isFinite);
      } catch (error) {
        return error instanceof MeshError;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });
});
