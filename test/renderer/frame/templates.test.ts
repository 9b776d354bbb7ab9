import { expect, it } from 'vitest';
import { checkStudies, createAlgebra, readStudyFile } from '../../../core/index.ts';
import { runStudy } from '../../../core/studies/run.ts';
import { TEMPLATES } from '../../../renderer/gallery/templates.ts';

it.each(TEMPLATES)('the template "$name" runs as it is', ({ text }) => {
  const file = readStudyFile(text);
  expect(checkStudies(file)).toBeNull();
  using algebra = createAlgebra({ threads: 1 });
  const run = runStudy(file, 'steady', { algebra });
  let next = run.next();
  while (!next.done) next = run.next();
  expect(next.value.result).toMatchObject({ status: 'complete', warnings: [], branches: [{ end: 'range' }] });
});
