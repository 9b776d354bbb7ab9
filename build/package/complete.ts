import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { publish } from '../publish.ts';
import { DIST } from '../setup/paths.js';
import { declarations, TYPES } from './declarations.ts';
import { notices } from './notices.ts';

/** Adds to dist/ what only a copy that leaves the checkout needs. */
export async function completePackage(): Promise<void> {
  const files = [...declarations(), { path: join(DIST, 'THIRD-PARTY.txt'), contents: notices() }];
  await rm(TYPES, { recursive: true, force: true });
  await publish(files);
}
