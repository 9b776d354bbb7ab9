import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Metafile } from 'esbuild';
import { publish, type BuiltFile } from './publish.ts';
import { ROOT, STATE } from './setup/paths.js';

type Build = 'bundle' | 'renderer' | 'shell';

/** Paths are relative to the checkout. */
interface Contents {
  /** The folders of the packages that have gone into the build. */
  readonly packages: string[];
  /** What it wrote. dist/ may also hold the chunks of earlier builds. */
  readonly files: string[];
}

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

const recordOf = (build: Build): string => join(STATE, `${build}.json`);

export async function recordContents(
  build: Build,
  results: readonly { readonly metafile: Metafile }[],
  files: readonly BuiltFile[],
): Promise<void> {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const contents: Contents = {
    // A file that a browser's build leaves out is listed as `(disabled):path`.
    packages: [
      ...new Set(inputs.flatMap((path) => (path.startsWith('(') ? [] : (PACKAGE_FOLDER.exec(path)?.[0] ?? [])))),
    ],
    files: files.map(({ path }) => relative(ROOT, path)),
  };
  await publish([{ path: recordOf(build), contents: JSON.stringify(contents) }]);
}

export const contentsOf = (build: Build): Contents => JSON.parse(readFileSync(recordOf(build), 'utf8')) as Contents;
