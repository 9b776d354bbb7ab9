import { checkStudies } from '../studies/check.ts';
import { BadInput } from './exit.ts';
import { loadStudyFile } from './load.ts';
import { list } from './table.ts';
import { printableLines } from './text.ts';

/** Makes every check that `run` makes before it solves, and says what the file holds. */
export async function checkCommand(path: string): Promise<void> {
  const { file } = await loadStudyFile(path);
  const reason = checkStudies(file);
  if (reason !== null) throw new BadInput(`${path}: ${reason}`);
  const { fields, parameters, measures } = file.model;
  const row = (title: string, names: string[]): string[] => [`  ${title}`, names.join(', ') || 'none'];
  const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);
  const studies = file.studies.map(({ name, kind }) => `${name} (${kind})`);
  const contents = list([
    row('fields', namesOf(fields)),
    row('parameters', namesOf(parameters)),
    row('measures', namesOf(measures)),
    row('studies', studies),
  ]);
  process.stdout.write(printableLines([`${path} is valid.`, ...contents]));
}
