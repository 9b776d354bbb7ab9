import { setUp } from './stages.js';

/**
 * Builds what the command needs. If that is `open` and Electron shows the window, the process ends here.
 * @returns {Promise<void>}
 */
export async function startCheckout() {
  const { INIT_CWD, npm_lifecycle_event, npm_package_name } = process.env;
  if (npm_lifecycle_event === 'start' && npm_package_name === 'onset') {
    // npm runs scripts in the package's folder, but the user's file names are relative to where they stood.
    if (INIT_CWD) process.chdir(INIT_CWD);
    if (process.argv.length === 2) process.argv.push('open');
  }
  const [command, ...rest] = process.argv.slice(2);

  await setUp(command === 'open' || command === 'doctor' ? 'renderer' : 'bundle');

  // The flags of `open` are all about the browser.
  if (command === 'open' && rest.length <= 1 && !rest[0]?.startsWith('-')) {
    const outcome = await (await import('./desktop.js')).runDesktop(rest[0]);
    if (typeof outcome === 'number') process.exit(outcome);
    process.stderr.write(`onset: ${outcome}, so Onset runs in the browser.\n`);
  }
}
