import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder } from './freshness.js';
import { ROOT } from './paths.js';

/**
 * The pages and pictures that the window shows as its manual.
 * @returns {string[]}
 */
export function manualFiles() {
  return [join(ROOT, 'README.md'), ...filesUnder(join(ROOT, 'docs')).sort()].filter((path) => existsSync(path));
}
