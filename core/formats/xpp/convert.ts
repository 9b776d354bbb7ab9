import { quote } from '../../language/fault.ts';
import { InputError } from '../../language/input-error.ts';
import { MAX_FILE_BYTES, readStudyFile } from '../../language/read.ts';
import { expandArrays } from './arrays.ts';
import { Document, type Entry } from './document.ts';
import { mistake, readLines, remark, type Line } from './lines.ts';
import { checkOrder } from './order.ts';
import { readStatements, type OdeFile, type Role, type Statement } from './statements.ts';
import { studiesOf } from './studies.ts';
import { Symbols } from './symbols.ts';
import { Translator } from './translate.ts';

const MOST_WARNINGS = 20;
const NO_LINE: Line = { text: '', number: 1, written: [''], comments: [] };

/** The last statement that gives each variable its first value; but a profile comes before all others, as in XPPAUT. */
function firstValuesOf(statements: readonly Statement[], symbols: Symbols): Map<Statement, Statement> {
  const given = new Map<Statement, Statement>();
  for (const statement of statements) {
    const { role, name, line } = statement;
    if (role !== 'initial' && role !== 'algebraic' && role !== 'profile') continue;
    const target = symbols.find(name);
    if (target && role !== 'profile' && given.get(target)?.role === 'profile') continue;
    if (target?.role === 'variable' || target?.role === 'algebraic') given.set(target, statement);
    else throw mistake(line, `${quote(name)} has an initial value but no equation.`, undefined, name);
  }
  return given;
}

function write(document: Document, file: OdeFile, warnings: string[]): void {
  const { statements } = file;
  const having = (...roles: Role[]): Statement[] => statements.filter(({ role }) => roles.includes(role));
  const symbols = new Symbols(statements, warnings);
  const translator = new Translator(symbols);
  const texts = new Map(statements.map((statement) => [statement, translator.text(statement)]));
  const textOf = (statement: Statement | undefined): string => (statement && texts.get(statement)) ?? '0';
  const entryOf = (statement: Statement): Entry => {
    const { operands, line } = statement;
    return {
      key: symbols.spelling(statement) + (operands ? `(${operands.join(', ')})` : ''),
      value: textOf(statement),
      line,
    };
  };
  checkOrder(statements, translator.uses, warnings);
  const { frozen } = translator;
  for (const [{ name }, { line }] of frozen) {
    warnings.push(remark(line, `The indices here rest on ${quote(name)}, so it becomes a constant.`));
  }
  const { entries: studies, firstValues } = studiesOf(file, symbols, frozen, warnings);

  const [variables, unknowns, conditions] = [having('variable'), having('algebraic'), having('condition')];
  const unpaired = unknowns.at(conditions.length) ?? conditions.at(unknowns.length);
  if (unpaired) throw mistake(unpaired.line, "Each algebraic condition '0=' needs one variable named by 'solve'.");
  if (variables.length === 0) {
    throw mistake(statements.at(0)?.line ?? NO_LINE, 'The file has no differential equation.', "For example: x'=-x");
  }
  const given = firstValuesOf(statements, symbols);

  document.section('parameters', [
    ...having('parameter').flatMap((own) => (frozen.has(own) ? [] : entryOf(own))),
    ...[...firstValues].map(([variable, key]) => ({
      key,
      value: textOf(given.get(variable)),
      line: given.get(variable)?.line,
    })),
  ]);
  document.section('definitions', [
    ...[...frozen.keys(), ...having('number', 'derived', 'function', 'fixed')].map(entryOf),
    ...translator.definitions().map(([key, value]) => ({ key, value })),
  ]);
  document.section('equations', [
    ...variables.map((own) => ({ ...entryOf(own), value: `${symbols.spelling(own)}' = ${textOf(own)}` })),
    ...conditions.map((own, k) => ({
      key: symbols.spelling(unknowns[k]),
      value: `0 = ${textOf(own)}`,
      line: own.line,
    })),
  ]);
  const start = [...variables, ...unknowns].map((own) => ({
    key: symbols.spelling(own),
    value: firstValues.get(own) ?? textOf(given.get(own)),
    line: given.get(own)?.line,
  }));
  document.section(
    'start',
    start.filter(({ value }) => value !== '0'),
  );
  document.section('measures', having('aux').map(entryOf));
  document.section('studies', studies);
}

/** What only the reader of study files finds is told at the statement that it comes from. */
function check(document: Document, last: Line): void {
  if (new TextEncoder().encode(document.text).length > MAX_FILE_BYTES) {
    throw mistake(last, `Written out as a study file, this exceeds the limit of ${MAX_FILE_BYTES / 1024} KiB.`);
  }
  try {
    readStudyFile(document.text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const word = /^\w*/.exec([...error.sourceLine].slice(error.column - 1).join(''))?.[0];
    throw mistake(document.originOf(error.line) ?? last, error.message, error.suggestion, word);
  }
}

/** The study file for an XPPAUT file of that name. It is valid, or else an InputError points into the .ode file. */
export function convertOde(bytes: Uint8Array, name: string): { text: string; warnings: string[] } {
  const warnings: string[] = [];
  const { lines, heading } = readLines(bytes, warnings);
  const file = readStatements(expandArrays(lines), warnings);
  const document = new Document();
  const title = name.replace(/^.*[/\\]|\.ode$/gis, '').replace(/\p{C}/gu, ' ');
  document.add({ key: 'name', value: title.trim() || 'Model' });
  if (heading.length > 0) document.add({ key: 'description', value: heading.join(' ').replace(/\s+/g, ' ') });
  write(document, file, warnings);
  check(document, lines.at(-1) ?? NO_LINE);

  const distinct = [...new Set(warnings)].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const rest = distinct.splice(MOST_WARNINGS);
  return {
    text: document.text,
    warnings: rest.length > 0 ? [...distinct, `There are ${rest.length} more warnings.`] : distinct,
  };
}
