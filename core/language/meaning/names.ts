import { DIRECTION_NAMES } from '../document/schema.ts';
import { Fault, quote, unavailable } from '../fault.ts';
import { didYouMean } from '../suggest.ts';
import { constant, ONE, variable, ZERO } from '../symbolic/expr.ts';
import type { Syntax } from '../syntax/syntax.ts';
import type { Builtin } from './builtin.ts';
import { FUNCTIONALS } from './functionals.ts';
import { FUNCTIONS } from './functions.ts';
import { OPERATORS } from './operators.ts';
import { scalar, vector, type Tensor } from './tensor.ts';
import type { Workspace } from './workspace.ts';

export interface Definition {
  readonly role: 'definition' | 'measure';
  readonly name: string;
  /** Null unless it is a function. */
  readonly operands: readonly string[] | null;
  readonly body: Syntax;
}

export type Declaration = Definition | { readonly role: 'parameter' | 'field' | 'coordinate'; readonly value: Tensor };

/** What a file declares, by canonical name. Measures stand apart, since equations do not see them. */
export interface Names {
  readonly declared: ReadonlyMap<string, Declaration>;
  readonly measures: ReadonlyMap<string, Definition>;
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([...FUNCTIONS, ...OPERATORS, ...FUNCTIONALS]);

const LATER_FUNCTIONS = ['conj', 'real', 'imag'];

/** What other programs and papers call it. */
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    e: 'exp(1)',
    n: 'normal',
    I: 'identity',
    Δ: 'lap',
    laplace: 'lap',
    laplacian: 'lap',
    gradient: 'grad',
    divergence: 'div',
    rot: 'curl',
    norm: 'abs',
    inner: 'dot',
    int: 'integral',
    integrate: 'integral',
    average: 'mean',
    step: 'heaviside',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    rand: 'noise',
    random: 'noise',
    dxx: 'dx(dx(f))',
    dyy: 'dy(dy(f))',
    dzz: 'dz(dz(f))',
  }),
);

export function builtinValues(space: Workspace): Map<string, Tensor> {
  const pi = scalar(constant(Math.PI));
  const values = new Map(Object.entries({ pi, π: pi, t: scalar(variable({ kind: 'time' })) }));
  const axes = space.frame.directions;
  if (axes.length === 0) return values;
  const units = axes.map((_, i) => axes.map((__, j) => (i === j ? ONE : ZERO)));
  axes.forEach((name, axis) => values.set(`e${name}`, vector(units[axis])));
  values.set('identity', { shape: [axes.length, axes.length], items: units.flat() });
  values.set('normal', vector(space.normalVector));
  return values;
}

export function unknownName(name: string, at: number, known: readonly string[], { axes, frame }: Workspace): Fault {
  const builtin = BUILTINS.get(name);
  if (builtin) return new Fault(at, `${quote(name)} is a function.`, `Write ${builtin.usage}.`);
  if (name === 'i') return unavailable(at, "The imaginary unit 'i'");
  if (frame.directions.includes(name)) {
    const suggestion = `Only disturbances vary along it, with the wavenumber that 'homogeneous' gives.`;
    return new Fault(
      at,
      `The problem cannot depend on ${name}, since the domain does not extend along it.`,
      suggestion,
    );
  }
  const axis = DIRECTION_NAMES.find((own) => name === `e${own}` || (name === own && own !== 'r' && own !== 'theta'));
  if (axis && axes.length > 0) {
    return new Fault(
      at,
      `Unknown name ${quote(name)}: the domain has no axis ${axis}.`,
      `Its axes are ${axes.join(', ')}.`,
    );
  }
  const subscript = /^(.+)_([txyzr])$/.exec(name);
  const derivative = subscript && known.includes(subscript[1]) ? `d${subscript[2]}(${subscript[1]})` : undefined;
  const suggestion =
    meant(derivative) ??
    didYouMean(name, known) ??
    meant(SYNONYMS.get(name)) ??
    "Give it a value under 'parameters' or 'definitions', or an equation under 'equations'.";
  return new Fault(at, `Unknown name ${quote(name)}.`, suggestion);
}

export function unknownFunction(name: string, at: number, defined: readonly string[]): Fault {
  if (LATER_FUNCTIONS.includes(name)) return unavailable(at, `The function ${quote(name)}`);
  const suggestion = meant(SYNONYMS.get(name)) ?? didYouMean(name, [...defined, ...BUILTINS.keys()]);
  return new Fault(at, `Unknown function ${quote(name)}.`, suggestion);
}

function meant(text: string | undefined): string | undefined {
  return text && `Did you mean '${text}'?`;
}
