import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../build/setup/paths.js';
import { outcomeOf, sandbox, startNode } from './sandbox.ts';

test('the import rules refuse what goes upward or reaches for files, and nothing else', async () => {
  const folder = sandbox({
    'core/studies/result.ts': 'export type Result = number;',
    'core/mesh/mesh.ts': 'export const mesh = 1;',
    'core/cli/downward.ts': "import 'node:fs'; import '../mesh/mesh.ts';",
    'core/language/sideways.ts': "import '../mesh/mesh.ts';",
    'core/linalg/upward.ts': "import '../mesh/mesh.ts';",
    'core/spectra/upward-type.ts': "import type { Result } from '../studies/result.ts'; export type R = Result;",
    'core/discretise/files.ts': "import 'node:fs/promises';",
    'core/helpers/stray.ts': 'export const stray = 1;',
    'core/cli/unplaced.ts': "import '../helpers/stray.ts';",
  });
  const cruiser = join(ROOT, 'node_modules', 'dependency-cruiser', 'bin', 'dependency-cruise.mjs');
  const args = [cruiser, '--config', join(ROOT, '.dependency-cruiser.js'), '--output-type', 'json', 'core'];
  const { stdout } = await outcomeOf(startNode(folder, args));
  const { summary } = JSON.parse(stdout) as { summary: { violations: { from: string }[] } };
  expect(summary.violations.map(({ from }) => from).sort()).toEqual([
    'core/cli/unplaced.ts',
    'core/discretise/files.ts',
    'core/linalg/upward.ts',
    'core/spectra/upward-type.ts',
  ]);
});
