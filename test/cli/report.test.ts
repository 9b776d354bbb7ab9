import { expect, test } from 'vitest';
import { describeRun } from '../../core/cli/report.ts';
import type { PointResult, StudyResult } from '../../core/studies/result.ts';

function render(studies: Record<string, StudyResult>, width = 100): string {
  const report = { version: '1', engine: { kernels: 'wasm', threads: 2 }, studies };
  return `\n${describeRun('Cavity', report, 1.23, width).join('\n')}\n`;
}

const POINTS: PointResult[] = [
  {
    label: 'M1',
    type: 'mark',
    mark: 'Re = 1000',
    parameters: { Re: 1000, depth: 1 },
    measures: { energy: 0.044519 },
    errors: { Re: 0, energy: 3e-4 },
  },
  {
    label: 'H1',
    type: 'hopf',
    multiplicity: 2,
    parameters: { Re: 8018.4321, depth: 1 },
    frequency: 2.82871,
    measures: { energy: 0.0468 },
    errors: { Re: 1.2, frequency: 6e-4, energy: 2e-5 },
    grid: { unknowns: 36600, elements: 132, orders: [8, 10] },
  },
];

const BRANCH: StudyResult = {
  kind: 'branch',
  status: 'complete',
  warnings: ['The enstrophy does not converge.'],
  points: POINTS,
  searched: { frequency: 5.0312 },
  branches: [
    {
      id: 1,
      end: 'runaway',
      ends: { up: 'range', down: 'runaway' },
      steps: [0, 0, 4, 4].map((unstable) => ({ parameters: {}, measures: {}, errors: {}, unstable })),
    },
  ],
};

test('a branch shows its points, how it ended, its warnings and what ran', () => {
  expect(render({ steady: BRANCH })).toBe(`
Cavity
══════

steady (branch): complete

  point   type             Re             frequency           energy
  ─────   ──────────────   ────────────   ─────────────────   ──────────────────
  M1      mark Re = 1000   1000                                0.04452 ± 0.00030
  H1      hopf ×2          8018.4 ± 1.2   2.82871 ± 0.00060   0.046800 ± 2.0e-5

  Branch 1: 4 steps; upward it left the range, downward it ran off.
  Unstable eigenvalues along it: 0 → 4
  Searched for instabilities up to the frequency 5.03.
  Grid: 36,600 unknowns, 132 elements of orders 8 to 10.

  Warning: The enstrophy does not converge.

Ran for 1.2 s on wasm kernels and 2 threads.
`);
});

test('measures that would run past the edge go on in a second table', () => {
  const lines = render({ steady: BRANCH }, 70).split('\n');
  expect(lines).toContain('  point   energy');
  expect(lines).toContain('  H1      0.046800 ± 2.0e-5');
  expect(lines.filter((line) => line.length > 70)).toEqual([]);
});

test('a spectrum calls an eigenvalue unstable only beyond its error', () => {
  const eigenvalues = [
    { re: 0.25, im: 2, error: 0.01 },
    { re: 0.004, im: 0, error: 0.01 },
  ];
  expect(render({ modes: { kind: 'spectrum', status: 'complete', warnings: [], eigenvalues } })).toContain(`
  1            0.250 ± 0.010   2.000 ± 0.010    unstable
  2            0.004 ± 0.010
`);
});

test('each run of a sweep has its own status, and a failed one its reason', () => {
  const common = { kind: 'steady', warnings: [] };
  const runs: StudyResult['runs'] = [
    { ...common, set: { a: 1 }, status: 'complete', measures: { constructor: 2 }, errors: {} },
    { ...common, set: { a: 9 }, status: 'failed', message: 'Newton diverged.' },
  ];
  expect(render({ swept: { ...common, status: 'failed', runs } })).toContain(`
swept (steady): failed

  a = 1: complete

    constructor   2

  a = 9: failed

    Newton diverged.
`);
});
