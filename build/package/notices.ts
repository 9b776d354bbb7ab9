import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { contentsOf } from '../contents.ts';
import { ROOT } from '../setup/paths.js';
import { manifestOf, unbundledPackages } from './modules.ts';

const LICENCE_FILE = /licen[cs]e|copying|notice|^ofl/i;
const RULE = '='.repeat(100);
const INTRODUCTION = `Onset contains the following work of others, each under its own licence.
SQLite, inside better-sqlite3, is in the public domain. The desktop application also contains Electron and Chromium,
whose licences come with it in files of their own.
`;

export const notice = (title: string, text: string): string => `\n${RULE}\n${title}\n${RULE}\n\n${text.trim()}\n`;

const read = (...names: string[]): string => readFileSync(join(ROOT, ...names), 'utf8').replaceAll('\r\n', '\n');

function licenceFiles(folder: string): string[] {
  const entries = readdirSync(join(ROOT, folder), { withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name)).map(({ name }) => name);
}

/** For a package that names its licence and leaves out the text. */
function standardText(folder: string): string {
  const { name, license, author } = manifestOf(folder);
  const path = join('build', 'package', 'licences', `${license?.replace(/[()]/g, '')}.txt`);
  if (!existsSync(join(ROOT, path))) throw new Error(`${name} has no licence file, and there is no ${path}.`);
  const holder = (typeof author === 'object' ? author.name : author) || `the authors of ${name}`;
  return `Copyright (c) ${holder}\n\n${read(path)}`;
}

function packageNotice(folder: string): string {
  const { name, version, license = 'see below', repository } = manifestOf(folder);
  const source = typeof repository === 'object' ? repository.url : repository;
  const texts = licenceFiles(folder).map((file) => read(folder, file));
  return notice(
    `${name} ${version} (${license})${source ? `\nSource: ${source}` : ''}`,
    texts.length > 0 ? texts.join('\n\n') : standardText(folder),
  );
}

/** The licences of all that the builds have taken in, of the packages shipped beside them, and of the fonts. */
export function notices(): string {
  const bundled = (['bundle', 'renderer', 'shell'] as const).flatMap((build) => contentsOf(build).packages);
  const packages = new Set(
    [...bundled.map((folder) => normalize(folder)), ...unbundledPackages()].sort().map(packageNotice),
  );
  const fonts = join('resources', 'fonts');
  const fontNotices = licenceFiles(fonts).map((file) => notice(`Fonts of figures: ${file}`, read(fonts, file)));
  return [INTRODUCTION, ...packages, ...fontNotices].join('');
}
