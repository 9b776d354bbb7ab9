/** The worker's half of an export: from a request to the pieces of its file. */
import { sheetOf } from '../../figures/compose/sheet-of.ts';
import type { FigureSource } from '../../figures/compose/source.ts';
import { tableOf } from '../../figures/compose/table-of.ts';
import type { Figure, PictureFormat } from '../../figures/figure.ts';
import type { Sheet } from '../../figures/print/sheet.ts';
import { autoBranches } from '../../formats/auto.ts';
import { csvOf } from '../../formats/csv/write.ts';
import { latexTable } from '../../formats/latex-table.ts';
import { latexParagraph } from '../../formats/latex-text.ts';
import { matrixMarket } from '../../formats/matrix-market.ts';
import { methodsOf } from '../../formats/methods.ts';
import { branchTable, stateTable, valueTable } from '../../formats/result-tables.ts';
import { vtuOf } from '../../formats/vtu.ts';
import { readStudyFile } from '../../language/read.ts';
import type { RunRecord } from '../../project/records.ts';
import type { StudyResult } from '../../studies/result.ts';
import { matrixOf, remarksOn } from '../../studies/views/pencil.ts';
import { wholeStateOf, type OpenState } from '../../studies/views/whole-state.ts';
import type { Format } from './formats.ts';
import type { FigureExport, Preview, RunExport, StateExport } from './request.ts';

export interface Product {
  readonly pieces: Iterable<string | Uint8Array>;
  readonly warnings: string[];
}

type Files = ReadonlyMap<string, Uint8Array>;

async function print(
  { figure, dpi }: Omit<FigureExport, 'what'>,
  format: PictureFormat,
  source: FigureSource,
  title: string,
): Promise<{ sheet: Sheet; bytes: Uint8Array; warnings: string[] }> {
  const [{ sheet, warnings }, { printSheet }] = await Promise.all([
    sheetOf(figure, source, title),
    import('../../figures/print/print.ts'),
  ]);
  const printed = await printSheet(sheet, format, dpi);
  return { sheet, bytes: printed.bytes, warnings: [...warnings, ...printed.warnings] };
}

export async function previewOf(figure: Figure, source: FigureSource): Promise<Preview> {
  const { sheet, bytes, warnings } = await print({ figure }, 'svg', source, 'Figure');
  const panels = sheet.charts.map(({ scene, colourBar, legend }) => ({
    x: scene.x.title,
    y: scene.y.title,
    colourTitle: colourBar?.title,
    legend: legend.map(({ label }) => label),
  }));
  return { svg: new TextDecoder().decode(bytes), warnings, panels };
}

export async function figureFile(
  request: FigureExport,
  format: Format,
  source: FigureSource,
  title: string,
): Promise<Product> {
  if (format === 'csv') {
    const table = await tableOf(request.figure, source);
    return { pieces: csvOf(table), warnings: table.warnings };
  }
  const { bytes, warnings } = await print(request, format as PictureFormat, source, title);
  return { pieces: [bytes], warnings };
}

export function stateFile({ what }: StateExport, format: Format, state: OpenState): Product {
  if (what === 'state') {
    const whole = wholeStateOf(state);
    return { pieces: format === 'csv' ? csvOf(stateTable(whole)) : vtuOf(whole), warnings: [] };
  }
  const comments = [
    `${what === 'mass' ? 'M' : 'J'} of J v = lambda M v, from Onset: ${state.model.name}`,
    ...remarksOn(state),
  ];
  return { pieces: matrixMarket(matrixOf(state, what), comments), warnings: [] };
}

/** After a crash the result is the last one that was saved, so the run's own status counts. */
function resultOf({ result, study, status }: RunRecord): StudyResult {
  if (!result) throw new Error(`The study '${study}' has no results yet.`);
  return { ...result, status: status === 'complete' || status === 'failed' ? status : 'stopped' };
}

export function methodsOfRun(run: RunRecord, files: Files): string {
  const { model, studies } = readStudyFile(run.text, files);
  const [study] = studies.filter(({ name }) => name === run.study);
  return methodsOf({ model, study, result: resultOf(run), version: run.version });
}

export function runFile(what: RunExport['what'], format: Format, run: RunRecord, files: Files): Product {
  const result = resultOf(run);
  const warnings = [
    ...(run.outdated ? [`The model has changed since '${run.study}' was run.`] : []),
    ...(result.status === 'complete' ? [] : [`The run of '${run.study}' is not complete.`]),
  ];
  if (what === 'methods') {
    const text = methodsOfRun(run, files);
    return { pieces: [format === 'tex' ? latexParagraph(text) : text, '\n'], warnings };
  }
  if (format === 'csv') return { pieces: csvOf((what === 'table' ? valueTable : branchTable)(result)), warnings };
  return { pieces: what === 'table' ? [latexTable(result)] : autoBranches(result), warnings };
}

const CHUNK_LENGTH = 2 ** 20;

/** Short texts are joined, since each chunk takes a call to the core. */
export function* chunksOf(pieces: Product['pieces']): Generator<string | Uint8Array> {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece;
    if (typeof piece === 'string' && text.length < CHUNK_LENGTH) continue;
    yield text;
    text = '';
    if (typeof piece !== 'string') yield piece;
  }
  yield text;
}
