import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { UNBUNDLED } from '../bundle.ts';
import { ROOT } from '../setup/paths.js';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
  readonly repository?: string | { readonly url: string };
  readonly dependencies?: Record<string, string>;
  readonly optionalDependencies?: Record<string, string>;
}

/** `folder` is relative to the checkout. */
export const manifestOf = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8')) as Manifest;

function locate(name: string, importer: string): string | undefined {
  // The slash keeps a name such as `buffer` from meaning Node's own module.
  const places = createRequire(join(ROOT, importer, 'package.json')).resolve.paths(`${name}/`) ?? [];
  const folder = places.map((place) => join(place, name)).find((path) => existsSync(path));
  return folder && relative(ROOT, folder);
}

/** The folders of the packages that are shipped as they are, and of those that they need on this platform. */
export function unbundledPackages(): string[] {
  const folders = new Set(UNBUNDLED.map((name) => join('node_modules', name)));
  for (const folder of folders) {
    const { dependencies = {}, optionalDependencies = {} } = manifestOf(folder);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      const found = locate(name, folder);
      if (found) folders.add(found);
      else if (!(name in optionalDependencies)) throw new Error(`${folder} needs ${name}, which is not installed.`);
    }
  }
  return [...folders];
}
