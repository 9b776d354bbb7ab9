import { quote } from '../../language/fault.ts';
import { didYouMean } from '../../language/suggest.ts';
import { mistake, remark, type Line } from './lines.ts';
import type { Role, Statement } from './statements.ts';

/** XPPAUT's functions that a study file has too, with the number of their operands and our name. */
export const FUNCTIONS: ReadonlyMap<string, { readonly count: number; readonly name: string }> = new Map([
  ...'sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt abs sign ceil erf erfc heav'
    .split(' ')
    .map((name) => [name, { count: 1, name }] as const),
  ...['atan2', 'max', 'min', 'mod'].map((name) => [name, { count: 2, name }] as const),
  ['ln', { count: 1, name: 'log' }],
  ['flr', { count: 1, name: 'floor' }],
]);

const RESERVED = new Set([...FUNCTIONS.keys(), ...'t pi if then else sum of shift not'.split(' ')]);
/** Names that the converted text or the results need. */
const OURS = ['floor', 'frequency', 'period', '__proto__'];

/** In each of these, `shift` counts along the order of declaration. */
const SHELVES: readonly (readonly Role[])[] = [['parameter', 'number', 'derived'], ['variable'], ['fixed']];
const UNNAMED: readonly Role[] = ['condition', 'aux', 'initial', 'profile'];

/** The declared names, which are the same in upper and lower case, and how the study file spells them. */
export class Symbols {
  private readonly declared = new Map<string, Statement>();
  private readonly spellings = new Map<Statement, string>();
  private readonly taken = new Set<string>([...OURS, ...RESERVED]);
  private readonly shelves: readonly (readonly Statement[])[];

  constructor(statements: readonly Statement[], warnings: string[]) {
    const named = statements.filter(({ role }) => !UNNAMED.includes(role));
    for (const statement of named) this.enter(statement);
    for (const statement of named) {
      const { name } = statement;
      this.spellings.set(statement, OURS.includes(name) ? this.unused(name) : name);
    }
    const reported = new Set<Statement>();
    for (const aux of statements.filter(({ role }) => role === 'aux')) {
      // A measure may bear the name of a definition, as in `aux ica=ica`.
      const twin = this.find(aux.name);
      const isShared = twin && ['fixed', 'derived', 'number'].includes(twin.role) && !reported.has(twin);
      if (twin) reported.add(twin);
      this.spellings.set(aux, isShared ? this.spelling(twin) : this.unused(aux.name));
    }
    for (const [{ name, line }, spelling] of this.spellings) {
      if (spelling.toLowerCase() === name.toLowerCase()) continue;
      warnings.push(remark(line, `${quote(name)} is called ${quote(spelling)} here.`));
    }
    this.shelves = SHELVES.map((roles) => named.filter(({ role }) => roles.includes(role)));
  }

  find(name: string): Statement | undefined {
    return this.declared.get(name.toLowerCase());
  }

  get(name: string, line: Line): Statement {
    const found = this.find(name);
    if (found) return found;
    const isAux = [...this.spellings.keys()].some((own) => own.name.toLowerCase() === name.toLowerCase());
    const suggestion = isAux
      ? 'An aux quantity cannot be used in formulas. Define it without aux as well.'
      : didYouMean(name.toLowerCase(), [...this.declared.keys(), ...FUNCTIONS.keys()]);
    throw mistake(line, `Unknown name ${quote(name)}.`, suggestion, name);
  }

  spelling(statement: Statement): string {
    return this.spellings.get(statement) ?? statement.name;
  }

  /** The one declared so many places later, among its like. */
  shifted(statement: Statement, by: number): Statement | undefined {
    const shelf = this.shelves.find((own) => own.includes(statement));
    return shelf?.[shelf.indexOf(statement) + by];
  }

  /** Takes a valid name like the one wanted, which nothing else has. */
  unused(wanted: string): string {
    const valid = wanted.replace(/\W+/g, '_').replace(/^_+|_+$/g, '');
    const stem = /^[a-z]/i.test(valid) ? valid : `aux${valid}`;
    let name = stem;
    for (let k = 1; this.taken.has(name.toLowerCase()); k++) name = `${stem}_${k > 1 ? k : ''}`;
    this.taken.add(name.toLowerCase());
    return name;
  }

  private enter(statement: Statement): void {
    const { name, line } = statement;
    const earlier = this.find(name);
    if (RESERVED.has(name.toLowerCase())) throw mistake(line, `${quote(name)} is a reserved word.`, 'Rename it.', name);
    if (earlier) {
      const suggestion = earlier.name === name ? undefined : 'Upper and lower case are the same in an .ode file.';
      throw mistake(line, `${quote(name)} is already declared on line ${earlier.line.number}.`, suggestion, name);
    }
    this.declared.set(name.toLowerCase(), statement);
    this.taken.add(name.toLowerCase());
  }
}
