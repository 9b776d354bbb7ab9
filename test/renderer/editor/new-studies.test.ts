import { expect, it } from 'vitest';
import { checkStudies, readStudyFile } from '../../../core/index.ts';
import { withStudy } from '../../../renderer/editor/document.ts';
import { newStudies } from '../../../renderer/editor/forms/new-studies.ts';
import { readSource } from '../../../renderer/editor/source.ts';

const MODEL = `parameters: { R: 1, m: 0, k: 2 }
domain: { box: { r: [0, 1] }, homogeneous: { theta: m, z: k } }
equations: { T: dt(T) = lap(T) + R * T }
`;

it('offers only studies that the file accepts, with critical points over each wavenumber', () => {
  const offered = newStudies(readSource(MODEL)!);
  const minimised = offered.flatMap(({ study }) => (study.type === 'hopf' ? [[study.vary, study.minimise]] : []));
  expect(minimised).toEqual([
    ['R', { m: [0, 8] }],
    ['R', { k: [0.5, 6] }],
  ]);
  expect(offered.map(({ name }) => name)).toEqual(expect.arrayContaining(['growth', 'resolvent']));
  for (const { name, study } of offered)
    expect(checkStudies(readStudyFile(withStudy(MODEL, name, study).text)), name).toBeNull();
});
