// Draws the gallery's pictures from real runs of the examples:
//
//   node build/pictures.ts [--project FILE.onset] [EXAMPLE]…
//
// A project keeps the runs, so that drawing again takes no time.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { connect, type CoreClient } from '../core/api/client.ts';
import type { Example } from '../core/api/protocol.ts';
import type { RunRecord } from '../core/project/records.ts';
import { openApp } from '../test/e2e/harness.ts';
import { drawExample } from './pictures/example.ts';
import { HEIGHT, WIDTH } from './pictures/svg.ts';
import { ROOT } from './setup/paths.js';

const FOLDER = join(ROOT, 'resources', 'pictures');

async function finishedRun(core: CoreClient, { id, name, study }: Example): Promise<RunRecord> {
  const project = await core.project();
  const modelId = project?.models.find((model) => model.name === name)?.id ?? (await core.addExample(id));
  const kept = project?.runs.findLast(
    (run) => run.modelId === modelId && run.study === study && run.status === 'complete',
  );
  const runId = kept?.id ?? (await core.startRun(modelId, study));
  while ((await core.jobs()).length > 0) await setTimeout(200);
  const run = await core.run(runId);
  if (run.status !== 'complete') throw new Error(`${name} did not finish: ${run.message}`);
  return run;
}

const { values, positionals } = parseArgs({ options: { project: { type: 'string' } }, allowPositionals: true });
await using app = await openApp({ project: values.project, viewport: { width: WIDTH, height: HEIGHT }, scale: 2 });
await app.page.goto('about:blank');
const core = connect(app.url);
mkdirSync(FOLDER, { recursive: true });

for (const example of await core.examples()) {
  if (positionals.length > 0 && !positionals.includes(example.id)) continue;
  const run = await finishedRun(core, example);
  for (const theme of ['light', 'dark']) {
    const picture = await drawExample(core, run, theme === 'dark');
    await app.page.setContent(
      `<html data-theme="${theme}"><body style="margin: 0; background: var(--surface)">${picture}`,
    );
    await app.page.addStyleTag({ path: join(ROOT, 'renderer', 'theme', 'tokens.css') });
    await app.page.screenshot({ path: join(FOLDER, `${example.id}-${theme}.png`) });
  }
  process.stdout.write(`${example.id}\n`);
}
core.disconnect();
