import { quote } from '../../language/fault.ts';
import { LIMITS } from '../../language/limits.ts';
import type { Value } from './document.ts';
import { mistake, refusal, remark } from './lines.ts';
import { numberIn, type Setting } from './statements.ts';

/** XPPAUT's own. */
const DEFAULTS = { total: 20, dt: 0.05, parmin: 0, parmax: 2 };
/** A series at every dt may have so many rows and values; beyond them the steps are left to the integrator. */
const MOST = { rows: 100_000, values: 900_000 };
const OF_AUTO = /^(parm(in|ax)|auto(var|[xy]m)|nmax|npr|ntst|ds|normm|eps[lsu])/i;
const LEFT_OUT: readonly (readonly [RegExp, string])[] = [
  [
    /^fold/i,
    'The variable is not wrapped around its circle; that is the same only if the equations are periodic in it.',
  ],
  [/^poimap/i, 'The Poincaré map is left out; the series holds the whole path.'],
  [/^range$/i, 'The range integration is left out; a `sweep` does the same.'],
];

const tidy = (value: number): number => Number(value.toPrecision(15));

/** The settings of @ lines. The last one counts, and XPPAUT knows an option by its start: `transient` is `trans`. */
export class Options {
  private readonly settings: readonly Setting[];
  private readonly warnings: string[];

  constructor(settings: readonly Setting[], warnings: string[]) {
    this.settings = settings;
    this.warnings = warnings;
    const method = this.find(/^meth/i);
    if (method && /^d/i.test(method.value))
      throw refusal(method.line, 'Discrete maps', `${method.name}=${method.value}`);
    for (const [pattern, text] of LEFT_OUT) {
      const setting = this.find(pattern);
      if (setting && setting.value !== '0') warnings.push(remark(setting.line, text));
    }
  }

  /** The keys of a simulation. `measures` gives our name for each of the file's, in lower case. */
  simulation(measures: ReadonlyMap<string, string>): Record<string, Value | undefined> {
    const total = this.positive(/^total/i, 'Endless integrations') ?? DEFAULTS.total;
    const [dt, every] = [this.positive(/^dt(?!m)/i, 'Integrations backward in time'), this.number(/^(nout|njmp)/i)];
    const begin = this.number(/^t0/i) ?? 0;
    const until = tidy(begin + total);
    const transient = this.number(/^trans/i) ?? begin;
    const step = tidy((dt ?? DEFAULTS.dt) * Math.max(1, every ?? 1));
    const rows = total / step;
    const isSpaced = (dt ?? every) !== undefined && rows <= MOST.rows && rows * (measures.size + 1) <= MOST.values;
    if (transient >= until) this.warn(/^trans/i, 'The transient outlasts the run, and is left out.');

    const named = (pattern: RegExp): string[] =>
      [measures.get(this.find(pattern)?.value.toLowerCase() ?? '')].filter((name) => name !== undefined);
    const across = named(/^xp(?!\d)/i);
    const further = across.length > 0 ? [] : [2, 3, 4, 5, 6, 7, 8].flatMap((k) => named(new RegExp(`^yp${k}`, 'i')));
    const up =
      this.find(/^yp(?!\d)/i) || further.length === 0 ? named(/^yp(?!\d)/i) : [...measures.values()].slice(0, 1);
    const plot = [...new Set([...across, ...up, ...further])];
    return {
      begin: begin === 0 ? undefined : begin,
      until,
      step: isSpaced ? step : undefined,
      transient: transient > begin && transient < until ? transient : undefined,
      plot: plot.length > 0 ? plot : undefined,
    };
  }

  /** The keys of a branch in this parameter, if any option is AUTO's. */
  branch(name: string, value: number): Record<string, Value | undefined> | null {
    if (!this.find(OF_AUTO)) return null;
    const low = this.number(/^parmin/i) ?? Math.min(this.number(/^autoxmin/i) ?? DEFAULTS.parmin, value);
    const high = this.number(/^parmax/i) ?? Math.max(this.number(/^autoxmax/i) ?? DEFAULTS.parmax, value);
    if (low >= high) {
      this.warn(OF_AUTO, `The range of AUTO, from ${low} to ${high}, is empty, so there is no branch study.`);
      return null;
    }
    if (value < low || value > high) this.warn(/^parm/i, `The range of AUTO is widened to hold ${name} = ${value}.`);
    const steps = this.number(/^nmax/i);
    return {
      vary: { [name]: [Math.min(low, value), Math.max(high, value)] },
      maxSteps: steps && steps >= 1 ? Math.min(Math.trunc(steps), LIMITS.steps) : undefined,
    };
  }

  private find(pattern: RegExp): Setting | undefined {
    return this.settings.findLast(({ name }) => pattern.test(name));
  }

  private number(pattern: RegExp): number | undefined {
    const setting = this.find(pattern);
    return setting && numberIn(setting);
  }

  /** `what` is what a negative value asks for. */
  private positive(pattern: RegExp, what: string): number | undefined {
    const setting = this.find(pattern);
    const value = setting && numberIn(setting);
    if (!setting || value === undefined || value > 0) return value;
    const { line, name } = setting;
    throw value < 0 ? refusal(line, what, `${name}=${setting.value}`) : mistake(line, `${quote(name)} cannot be 0.`);
  }

  private warn(pattern: RegExp, text: string): void {
    const setting = this.find(pattern);
    if (setting) this.warnings.push(remark(setting.line, text));
  }
}
