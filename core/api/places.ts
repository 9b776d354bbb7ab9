import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** This file runs from core/api/, or as part of a bundle in dist/. */
const ROOT = resolve(import.meta.dirname, import.meta.url.endsWith('.ts') ? '../..' : '..');

export const RENDERER_FOLDER = join(ROOT, 'dist', 'renderer');
export const EXAMPLES_FOLDER = join(ROOT, 'resources', 'examples');

/** Where the user's untitled projects and the list of recent ones are kept. */
export function dataFolder(): string {
  const { ONSET_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (ONSET_HOME) return resolve(ONSET_HOME);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Onset');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Onset');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'onset');
}
