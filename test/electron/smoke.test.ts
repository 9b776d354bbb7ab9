import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, test } from 'vitest';
import { hasDisplay, installedElectron } from '../../build/setup/electron.js';
import { DIST, ROOT } from '../../build/setup/paths.js';
import { connect } from '../../core/api/client.ts';
import { sandbox } from '../build/sandbox.ts';
import { eventually } from './launch.ts';

/** The executable of a packed application, to try that in place of the checkout. */
const { ONSET_APPLICATION } = process.env;

/** Why Electron cannot run here, if it cannot. */
function obstacle(): string | null {
  if (!ONSET_APPLICATION && installedElectron() === null)
    return "Electron's runtime is not installed (`npx install-electron`)";
  if (!hasDisplay()) return 'there is no display (try `xvfb-run npm test`)';
  return process.getuid?.() === 0 ? "Chromium's sandbox does not run as root" : null;
}

test('the real Electron opens a file, shows the page and runs a study', async ({ skip }) => {
  const reason = obstacle();
  if (reason !== null) {
    if (ONSET_APPLICATION) throw new Error(`The application cannot be tried, since ${reason}.`);
    process.stderr.write(`SKIPPED: the smoke test of the Electron shell, since ${reason}.\n`);
    skip(reason);
  }
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  await using application = await _electron.launch({
    executablePath: ONSET_APPLICATION || installedElectron()!,
    args: [...(ONSET_APPLICATION ? [] : [join(DIST, 'shell.js')]), join(ROOT, 'resources', 'examples', 'bratu.yaml')],
    env: { ...env, ONSET_HOME: sandbox() },
    chromiumSandbox: true,
  });
  const page = await application.firstWindow();
  await page.locator('#app > *').first().waitFor();
  expect(await page.evaluate('[typeof onsetShell.chooseFile, typeof require, typeof process]')).toEqual([
    'function',
    'undefined',
    'undefined',
  ]);

  // This needs SQLite's binary, worker threads and the kernels inside the utility process.
  const core = connect(page.url());
  const model = await eventually(async () => (await core.project())!.models[0].id);
  const { study } = (await core.examples()).find(({ id }) => id === 'bratu')!;
  const run = await core.startRun(model, study);
  await eventually(async () => expect(await core.jobs()).toEqual([]));
  expect(await core.run(run)).toMatchObject({ status: 'complete' });
  core.disconnect();
});
