import { formatUncertain } from '../figures/chart/uncertain.ts';
import type { StudyResult } from '../studies/result.ts';
import { latexName, latexNumber, latexText } from './latex-text.ts';
import { valueColumns, type Entry, type EntryColumn } from './result-tables.ts';

/** In digits of 10 pt: 150 mm, and the space between two columns. */
const [PAGE_WIDTH, GAP] = [85, 2];

function cellOf(entry: Entry | undefined): string {
  if (typeof entry?.value === 'string') return latexText(entry.value);
  if (!entry || Number.isNaN(entry.value)) return '';
  return `$${latexNumber(formatUncertain(entry.value, entry.error))}$`;
}

const titleOf = ({ name, isSymbol }: EntryColumn): string => (isSymbol ? latexName(name) : latexText(name));

/** Roughly, in digits. */
function widthOf(column: EntryColumn): number {
  const visible = (tex: string): number => tex.replace(/\\[a-z]+/g, 'xx').replace(/[${}^_]| (?=[\dx])/g, '').length;
  return GAP + column.entries.reduce((most, entry) => Math.max(most, visible(cellOf(entry))), visible(titleOf(column)));
}

function tabular(columns: readonly EntryColumn[]): string {
  const row = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const alignment = columns.map(({ entries }) =>
    entries.some((entry) => typeof entry?.value === 'string') ? 'l' : 'r',
  );
  return [
    `\\begin{tabular}{${alignment.join('')}}`,
    '\\hline',
    row(columns.map(titleOf)),
    '\\hline',
    ...columns[0].entries.map((_, k) => row(columns.map(({ entries }) => cellOf(entries[k])))),
    '\\hline',
    '\\end{tabular}\n',
  ].join('\n');
}

/** For \input. Each value ends at the second digit of its error. Columns that would leave the page go on below. */
export function latexTable(result: StudyResult): string {
  const columns = valueColumns(result);
  const keys = columns.filter(({ isKey }) => isKey);
  const blocks = [[...keys]];
  for (const column of columns.filter(({ isKey }) => !isKey)) {
    const last = blocks[blocks.length - 1];
    const width = [...last, column].reduce((sum, own) => sum + widthOf(own), 0);
    if (width > PAGE_WIDTH && last.length > keys.length) blocks.push([...keys, column]);
    else last.push(column);
  }
  return blocks.map(tabular).join('\\par\\medskip\n');
}
