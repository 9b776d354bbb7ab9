import { expect, it } from 'vitest';
import { describeRun } from '../../core/cli/report.ts';
import type { StudyResult } from '../../core/studies/result.ts';

it('lists abscissae with their errors, and says how far a projection has converged', () => {
  const cloud: StudyResult = {
    kind: 'pseudospectrum',
    status: 'complete',
    warnings: [],
    epsilon: [2, 0.01],
    abscissae: [Infinity, -0.189552],
    errors: { 'abscissa 1': 0, 'abscissa 2': 0.0042 },
    pseudospectrum: {
      re: [-1, 2],
      im: [-3, 3],
      columns: 3,
      rows: 2,
      log10: [],
      eigenvalues: [],
      projection: { dimension: 400, change: 0.01912 },
      cayley: { pole: 5, zero: -6 },
    },
  };
  const report = { version: '1', engine: { kernels: 'wasm', threads: 1 }, studies: { cloud } };
  const text = describeRun('', report, 1, 120).join('\n');
  expect(text).toMatch(/2 +∞\n +0\.01 +-0\.1896 ± 0\.0042/);
  expect(text).toContain('3 × 2 points on [-1, 2] × [-3, 3] in the plane of (λ + 6)/(λ − 5)');
  expect(text).toContain('Projected on 400 vectors; fewer change it by 1.9 %.');
});
