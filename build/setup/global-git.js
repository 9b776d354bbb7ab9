// `npm install --global GIT-URL` prepares its clone with a second npm, which inherits --global. That one puts a link to
// the clone where the first is installing, and so destroys the dependencies there. The clone is deleted soon after.
import { cpSync, existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packagesIn } from './packages.js';
import { ROOT } from './paths.js';

/**
 * The link that the second npm has left, if that is what has happened.
 * @returns {string | null}
 */
export function strayLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (prefix === undefined || !basename(ROOT).startsWith('git-clone')) return null;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'onset');
  return existsSync(place) && realpathSync(place) === realpathSync(ROOT) ? place : null;
}

/**
 * Puts a folder with the dependencies back in the link's place.
 * @param {string} place
 * @param {() => Promise<void>} build
 * @returns {Promise<void>}
 */
export async function buildAndMend(place, build) {
  // The first npm runs `prepare` again, once the second has ended.
  if (process.env._PACOTE_NO_PREPARE_) return;
  unlinkSync(place);
  mkdirSync(place);
  // Parts of packages may have been unpacked through the link.
  rmSync(join(ROOT, 'node_modules'), { recursive: true, force: true, maxRetries: 5 });
  await build();
  rmSync(join(place, 'node_modules'), { recursive: true, force: true });
  for (const [path, entry] of Object.entries(packagesIn(join(ROOT, 'package-lock.json')))) {
    if (path !== '' && !entry?.dev && existsSync(join(ROOT, path))) {
      cpSync(join(ROOT, path), join(place, path), { recursive: true });
    }
  }
}
