import { quote } from '../../language/fault.ts';
import type { Entry } from './document.ts';
import { mistake } from './lines.ts';
import { Options } from './options.ts';
import { numberIn, type OdeFile, type Statement } from './statements.ts';
import type { Symbols } from './symbols.ts';

export interface Studies {
  readonly entries: readonly Entry[];
  /** A study cannot have its own `start`, so the first value of a variable that a set changes becomes this parameter. */
  readonly firstValues: ReadonlyMap<Statement, string>;
}

/** A simulation, a branch if there are options for AUTO, and a simulation for each set. */
export function studiesOf(
  { statements, options, sets }: OdeFile,
  symbols: Symbols,
  frozen: ReadonlyMap<Statement, Statement>,
  warnings: string[],
): Studies {
  const reported = ['variable', 'algebraic', 'aux'].flatMap((role) => statements.filter((own) => own.role === role));
  const measures = new Map(reported.map((own) => [own.name.toLowerCase(), symbols.spelling(own)]));
  const common = new Options(options, warnings);
  const line = options.length > 0 ? { ...options[0].line, comments: [] } : undefined;
  const entries: Entry[] = [{ key: 'simulation', value: { kind: 'simulate', ...common.simulation(measures) }, line }];

  const first = statements.find((own) => own.role === 'parameter' && !frozen.has(own));
  const branch = first?.formula.kind === 'number' && common.branch(symbols.spelling(first), first.formula.value);
  if (branch) entries.push({ key: 'steady', value: { kind: 'branch', ...branch }, line });

  const firstValues = new Map<Statement, string>();
  for (const { name, settings, line: own } of sets) {
    const assignments = settings.flatMap((setting): [string, number][] => {
      const target = symbols.find(setting.name);
      if (!target) return [];
      if (target.role === 'parameter' && !frozen.has(target)) return [[symbols.spelling(target), numberIn(setting)]];
      if (target.role !== 'variable')
        throw mistake(own, `A set cannot change ${quote(setting.name)}.`, undefined, setting.name);
      const parameter = firstValues.get(target) ?? symbols.unused(`${symbols.spelling(target)}_start`);
      firstValues.set(target, parameter);
      return [[parameter, numberIn(setting)]];
    });
    const others = settings.filter((setting) => !symbols.find(setting.name));
    const keys = new Options([...options, ...others], warnings).simulation(measures);
    const set = assignments.length > 0 ? Object.fromEntries(assignments) : undefined;
    let key = name;
    while (entries.some((entry) => entry.key === key)) key += '_';
    entries.push({ key, value: { kind: 'simulate', set, ...keys }, line: own });
  }
  return { entries, firstValues };
}
