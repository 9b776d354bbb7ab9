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
    'core/api/commands.ts': 'export const commands = 1;',
    'core/api/client.ts': "import '../mesh/mesh.ts';",
    'renderer/allowed.ts': "import '../core/api/commands.ts'; export type { Result } from '../core/studies/result.ts';",
    'renderer/Computes.vue': `<script setup lang="ts">import '../core/mesh/mesh.ts';</script>`,
    'renderer/files.ts': "import 'node:fs';",
    'electron/thick.ts': "import '../core/mesh/mesh.ts';",
  });
  const cruiser = join(ROOT, 'node_modules', 'dependency-cruiser', 'bin', 'dependency-cruise.mjs');
  const args = [cruiser, '--config', join(ROOT, '.dependency-cruiser.js'), '--output-type', 'json', '.'];
  const { stdout } = await outcomeOf(startNode(folder, args));
  const { summary } = JSON.parse(stdout) as { summary: { violations: { from: string }[] } };
  expect(summary.violations.map(({ from }) => from).sort()).toEqual([
    'core/api/client.ts',
    'core/cli/unplaced.ts',
    'core/discretise/files.ts',
    'core/linalg/upward.ts',
    'core/spectra/upward-type.ts',
    'electron/thick.ts',
    'renderer/Computes.vue',
    'renderer/files.ts',
  ]);
});
