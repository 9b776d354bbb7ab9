import { formatUncertain } from '../figures/chart/uncertain.ts';
import type { StudyResult } from '../studies/result.ts';
import { latexName, latexNumber, latexText } from './latex-text.ts';
import { valueColumns, type Entry, type EntryColumn } from './result-tables.ts';

function cellOf(entry: Entry | undefined): string {
  if (typeof entry?.value === 'string') return latexText(entry.value);
  if (!entry || Number.isNaN(entry.value)) return '';
  return `$${latexNumber(formatUncertain(entry.value, entry.error))}$`;
}

const titleOf = ({ name, isSymbol }: EntryColumn): string => (isSymbol ? latexName(name) : latexText(name));

/** A `tabular` for \input. Each value ends at the second digit of its error. */
export function latexTable(result: StudyResult): string {
  const columns = valueColumns(result);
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
