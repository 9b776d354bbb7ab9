import { quote } from '../../language/fault.ts';
import { parseFormula, type Formula } from './formula.ts';
import { mistake, refusal, remark, type Line } from './lines.ts';

/**
 * `algebraic` is a variable named by `solve`, whose formula is its first guess. `initial` is a variable's first value,
 * and `profile` one from x[1..9](0)=.
 */
export type Role =
  | 'parameter'
  | 'number'
  | 'derived'
  | 'function'
  | 'fixed'
  | 'variable'
  | 'algebraic'
  | 'condition'
  | 'aux'
  | 'initial'
  | 'profile';

export interface Statement {
  readonly role: Role;
  readonly name: string;
  /** Of a function. */
  readonly operands?: readonly string[];
  readonly formula: Formula;
  readonly line: Line;
}

/** One name=value of an @ line or of a set. */
export interface Setting {
  readonly name: string;
  readonly value: string;
  readonly line: Line;
}

export interface OdeFile {
  readonly statements: Statement[];
  readonly options: Setting[];
  readonly sets: { readonly name: string; readonly settings: readonly Setting[]; readonly line: Line }[];
}

const NAME = '[a-z_]\\w*';
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i;
/** What changes no number: Fortran's exponent in 2.5d0, and a semicolon. */
const IDLE_ENDING = /^(d[-+]?0+)?;?$/i;
const form = (source: string): RegExp =>
  new RegExp(`^${source.replaceAll('NAME', NAME).replaceAll(' ', '\\s*')}$`, 'is');

const FORMULAS: readonly (readonly [Role, RegExp])[] = [
  ['variable', form("(NAME) ' =(.*)")],
  ['variable', form('d(NAME) / dt =(.*)')],
  ['derived', form('! (NAME) =(.*)')],
  ['condition', form('(0) =(.*)')],
  ['fixed', form('(NAME) =(.*)')],
];
const INITIAL = form('(NAME) \\( 0 \\) =(.*)');
const MAP = form('NAME \\( t \\+ 1 \\) =.*');
const FUNCTION = form('(NAME) \\( (NAME(?: , NAME)*) \\) =(.*)');

/** XPPAUT knows a keyword by its first letters. */
const LISTS: readonly (readonly [string, Role])[] = [
  ['p', 'parameter'],
  ['n', 'number'],
  ['i', 'initial'],
];
const REFUSED: readonly (readonly [string, string])[] = [
  ['w', 'Wiener processes'],
  ['ma', 'Markov processes'],
  ['ta', 'Tables'],
  ['g', 'Global events'],
  ['v', 'Volterra equations'],
  ['sp', 'Networks and special arrays'],
  ['ex', 'Compiled libraries'],
  ['op', 'Files of options'],
];

/** XPPAUT takes as much of a value as looks like a number and drops the rest, which is never what was meant. */
export function numberIn({ name, value, line }: Setting): number {
  const leading = NUMBER.exec(value)?.[0];
  const number = Number(leading);
  if (Number.isFinite(number) && IDLE_ENDING.test(value.slice(leading?.length))) return number;
  const message = `The value of ${quote(name)} must be a plain number. XPPAUT would read ${quote(value)} as ${leading ?? 0}.`;
  throw mistake(line, message, 'Write the number; a parameter can also be derived, as in !b=1/4.', value);
}

/** A name without a value is zero. */
function settingsIn(text: string, line: Line): Setting[] {
  const items = text.replace(/\s+/g, ' ').replace(/ ?= ?/g, '=').split(/[ ,]/);
  return items
    .filter((item) => item !== '')
    .map((item) => {
      const [name, ...values] = item.split('=');
      return { name, value: values.length > 0 ? values.join('=') : '0', line };
    });
}

class Reader {
  readonly file: OdeFile = { statements: [], options: [], sets: [] };
  private readonly warnings: string[];

  constructor(warnings: string[]) {
    this.warnings = warnings;
  }

  read(line: Line): void {
    const { text } = line;
    if (text.startsWith('@')) return this.options(line);
    if (MAP.test(text)) throw refusal(line, 'Discrete maps', text.slice(0, text.indexOf('=')).trim());
    for (const [role, pattern] of FORMULAS) {
      const match = pattern.exec(text);
      if (match) return this.add(role, match[1], match[2], line);
    }
    const [initial, definition] = [INITIAL.exec(text), FUNCTION.exec(text)];
    // Only in an array does XPPAUT evaluate an initial value.
    if (initial && line.isArray) return this.add('profile', initial[1], initial[2], line);
    if (initial) return this.value('initial', { name: initial[1], value: initial[2].replace(/\s/g, ''), line });
    if (definition) return this.add('function', definition[1], definition[3], line, definition[2].split(/\s*,\s*/));
    const command = /^([a-z]+)\s+(.*)$/is.exec(text);
    if (!command || !this.command(command[1], command[2], line)) {
      const suggestion = "Expected x'=…, a formula such as f(x)=…, or a keyword such as par, init or aux.";
      throw mistake(line, `Cannot read the statement ${quote(text)}.`, suggestion);
    }
  }

  /** False if the keyword is unknown, or what follows does not suit it. */
  private command(keyword: string, rest: string, line: Line): boolean {
    const is = (start: string): boolean => keyword.toLowerCase().startsWith(start);
    const [refused, list] = [REFUSED.find(([start]) => is(start)), LISTS.find(([start]) => is(start))];
    const [aux, solve, set] = [/^([^=]+)=(.*)$/s, form('(NAME)(?: =(.*))?'), /^([^\s{]+)\s*\{(.*)\}$/s].map((pattern) =>
      pattern.exec(rest),
    );
    if (refused) throw refusal(line, refused[1], keyword);
    if (list) for (const setting of settingsIn(rest, line)) this.value(list[1], setting);
    else if (is('au') && aux) this.add('aux', aux[1].trim(), aux[2], line);
    else if (is('so') && solve) this.add('algebraic', solve[1], solve.at(2) ?? '0', line);
    else if (is('se') && set)
      this.file.sets.push({ name: set[1], settings: settingsIn(set[2].replaceAll(';', ','), line), line });
    else if (is('b'))
      this.warn(line, 'The boundary condition is left out; as in XPPAUT, it has no effect on a simulation.');
    else return is('on');
    return true;
  }

  private options(line: Line): void {
    if (/^@\S|\s=|=\s/.test(line.text)) {
      this.warn(line, "These options count here, but XPPAUT skips those with a space at '=' or none after '@'.");
    }
    this.file.options.push(...settingsIn(line.text.slice(1), line));
  }

  private value(role: Role, setting: Setting): void {
    const { name, line } = setting;
    if (!form('NAME').test(name)) {
      throw mistake(
        line,
        `${quote(name)} is not a name.`,
        'Write a list as a=1, b=2.5, without spaces in a value.',
        name,
      );
    }
    this.file.statements.push({ role, name, formula: { kind: 'number', value: numberIn(setting) }, line });
  }

  private add(role: Role, name: string, text: string, line: Line, operands?: string[]): void {
    const formula = parseFormula(text, line, (warning) => this.warn(line, warning));
    this.file.statements.push({ role, name, operands, formula, line });
  }

  private warn(line: Line, text: string): void {
    this.warnings.push(remark(line, text));
  }
}

export function readStatements(lines: readonly Line[], warnings: string[]): OdeFile {
  const reader = new Reader(warnings);
  for (const line of lines) reader.read(line);
  return reader.file;
}
