import { Fault, quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { constant, negate, type Expr } from '../symbolic/expr.ts';
import { operandsOf, type Call, type Syntax, type Token } from '../syntax/syntax.ts';
import { combine, compare } from './arithmetic.ts';
import { directionIndex, noDomain, type Invocation } from './builtin.ts';
import { timeDerivative } from './calculus.ts';
import { BUILTINS, builtinValues, unknownFunction, unknownName, type Definition, type Names } from './names.ts';
import { evaluateWithout, type Ban } from './places.ts';
import { describeShape, hasShape, mapItems, scalar, type Tensor } from './tensor.ts';
import { HOLDS, type Workspace } from './workspace.ts';

/** Whether the names of measures are seen: not at all, after the declared names, or before them. */
export type MeasureVisibility = 'hidden' | 'last' | 'first';

interface Scope {
  readonly locals: ReadonlyMap<string, Tensor>;
  readonly measures: MeasureVisibility;
}

/** Evaluating a piece of syntax costs about this part of making a node. */
const STEP_COST = 1 / 4;

/** Turns syntax into tensors of expressions, checking names and shapes on the way. */
export class Evaluator {
  readonly space: Workspace;
  private readonly names: Names;
  private readonly builtinValues: ReadonlyMap<string, Tensor>;
  private readonly defined = new Map<Definition, Tensor>();
  private readonly expanding: Definition[] = [];
  private readonly latest = new WeakMap<Syntax, Tensor>();
  private depth = 0;

  constructor(names: Names, space: Workspace) {
    this.names = names;
    this.space = space;
    this.builtinValues = builtinValues(space);
  }

  value(syntax: Syntax, bans: readonly Ban[], measures: MeasureVisibility = 'hidden'): Tensor {
    return evaluateWithout(this.context({ locals: new Map(), measures }), syntax, bans);
  }

  /** The offset of the innermost part of evaluated syntax whose value has the property. */
  blame(syntax: Syntax, faulty: (e: Expr) => boolean): number {
    const culprit = operandsOf(syntax).find((operand) => this.latest.get(operand)?.items.some(faulty));
    return culprit ? this.blame(culprit, faulty) : syntax.at;
  }

  /** Checks a definition that may be unused. A function has no shapes until it is called, but its names can be checked. */
  check(definition: Definition): void {
    const { operands, body } = definition;
    if (operands === null) {
      this.expand(definition, [], body.at);
      return;
    }
    const visit = (syntax: Syntax): void => {
      const name = 'name' in syntax ? syntax.name : null;
      if (name !== null && !operands.includes(name) && !this.names.declared.has(name)) {
        const isFace = this.space.faces.some((face) => face.name === name);
        if (syntax.kind === 'name' && !isFace) this.lookUp(name, syntax.at, { locals: new Map(), measures: 'hidden' });
        if (syntax.kind === 'call' && !BUILTINS.has(name)) throw this.unknownFunction(syntax);
      }
      operandsOf(syntax).forEach(visit);
    };
    visit(body);
  }

  private context(scope: Scope): Omit<Invocation, 'call'> {
    return {
      space: this.space,
      evaluate: (syntax) => this.evaluate(syntax, scope),
      blame: (syntax, faulty) => this.blame(syntax, faulty),
    };
  }

  private evaluate(syntax: Syntax, scope: Scope): Tensor {
    if (this.expanding.length === 0) this.space.at = syntax.at;
    if (++this.depth > LIMITS.expandedDepth) {
      const message = `With its definitions written out, this is nested more than ${LIMITS.expandedDepth} levels deep.`;
      throw new Fault(this.space.at, message);
    }
    const value = this.compute(syntax, scope);
    this.depth--;
    this.space.spend(STEP_COST * value.items.length);
    this.latest.set(syntax, checkFinite(value, syntax.at));
    return value;
  }

  private compute(syntax: Syntax, scope: Scope): Tensor {
    if (syntax.kind === 'number') return scalar(constant(syntax.value));
    if (syntax.kind === 'name') return this.lookUp(syntax.name, syntax.at, scope);
    if (syntax.kind === 'call') return this.call(syntax, scope);
    if (syntax.kind === 'equation') throw new Fault(syntax.operators[0].at, "Expected a value here, without '='.");

    const values = syntax.operands.map((operand) => this.evaluate(operand, scope));
    switch (syntax.kind) {
      case 'negation':
        return mapItems(values[0], negate);
      case 'prime':
        return this.prime(values[0], syntax.at);
      case 'component':
        return this.component(values[0], syntax.axis);
      case 'vector':
        return stack(values, syntax.operands);
      case 'comparison':
        return compare(syntax, values);
      case 'arithmetic':
        return syntax.operators.reduce((total, operator, i) => {
          this.space.spend(STEP_COST * total.items.length);
          return checkFinite(combine(total, operator, values[i + 1]), operator.at);
        }, values[0]);
    }
  }

  private prime(value: Tensor, at: number): Tensor {
    if (value.items.some((e) => this.space.holds(e, HOLDS.field | HOLDS.coordinate))) {
      throw new Fault(at, 'A prime is ambiguous on what varies in space.', 'Write dt(…) or dx(…).');
    }
    return mapItems(value, (e) => timeDerivative(this.space, e, at));
  }

  private component({ shape, items }: Tensor, { text, at }: Token): Tensor {
    if (shape[0] !== this.space.frame.directions.length) {
      const suggestion = shape.length === 0 ? "Declare a vector under 'fields', as in 'u: vector'." : undefined;
      throw new Fault(at, `Cannot take the component ${quote(text)} of ${describeShape(shape)}.`, suggestion);
    }
    const [axis, width] = [directionIndex(this.space, text, at), items.length / shape[0]];
    return { shape: shape.slice(1), items: items.slice(axis * width, (axis + 1) * width) };
  }

  private lookUp(name: string, at: number, { locals, measures }: Scope): Tensor {
    const local = locals.get(name);
    if (local) return local;
    const measure = measures === 'hidden' ? undefined : this.names.measures.get(name);
    const declaration = (measures === 'first' ? measure : undefined) ?? this.names.declared.get(name) ?? measure;
    if (declaration) {
      if ('value' in declaration) return declaration.value;
      if (declaration.operands === null) return this.expand(declaration, [], at);
      throw new Fault(at, `${quote(name)} is a function.`, `Write ${usageOf(declaration)}.`);
    }
    const builtin = this.builtinValues.get(name);
    if (builtin) return builtin;
    if (this.names.measures.has(name)) {
      throw new Fault(at, `The measure ${quote(name)} cannot be used here.`, "Move it to 'definitions'.");
    }
    const visible = measures === 'hidden' ? [] : this.names.measures.keys();
    const known = [...locals.keys(), ...this.names.declared.keys(), ...visible, ...this.builtinValues.keys()];
    throw unknownName(name, at, known, this.space);
  }

  private call(call: Call, scope: Scope): Tensor {
    const { name, at, operands } = call;
    const declaration = this.names.declared.get(name);
    const builtin = BUILTINS.get(name);
    const isFunction = declaration && 'body' in declaration && declaration.operands !== null;
    if (scope.locals.has(name) || (declaration && !isFunction)) {
      const role = scope.locals.has(name) ? 'argument' : declaration?.role;
      const suggestion = builtin ? 'It hides the built-in function; rename it.' : 'Write a product with *.';
      throw new Fault(at, `The ${role} ${quote(name)} is not a function.`, suggestion);
    }
    if (isFunction) {
      if (operands.length !== declaration.operands.length) throw wrongCount(call, usageOf(declaration));
      const values = operands.map((operand) => this.evaluate(operand, scope));
      return this.expand(declaration, values, at);
    }
    if (builtin === undefined) throw this.unknownFunction(call);
    if (builtin.needsDomain && this.space.axes.length === 0) throw noDomain(at, name);
    if (operands.length < builtin.fewest || operands.length > builtin.most) throw wrongCount(call, builtin.usage);
    // In a mark, `heat` may be a measure; in `integral(heat)` it is the definition of that name.
    const measures = builtin.needsDomain && scope.measures === 'first' ? 'last' : scope.measures;
    return builtin.apply({ call, ...this.context({ ...scope, measures }) });
  }

  private expand(definition: Definition, values: readonly Tensor[], at: number): Tensor {
    const known = this.defined.get(definition);
    if (known) return known;
    if (this.expanding.includes(definition)) {
      const cycle = [...this.expanding.slice(this.expanding.indexOf(definition)), definition].map(({ name }) => name);
      const suggestion = 'An unknown that is defined implicitly needs an equation of its own.';
      throw new Fault(at, `Circular ${definition.role}s: ${cycle.join(' → ')}.`, suggestion);
    }
    const locals = new Map(definition.operands?.map((name, i) => [name, values[i]]));
    this.expanding.push(definition);
    const value = this.evaluate(definition.body, {
      locals,
      measures: definition.role === 'measure' ? 'last' : 'hidden',
    });
    this.expanding.pop();
    if (definition.operands === null) this.defined.set(definition, value);
    return value;
  }

  private unknownFunction({ name, at }: Call): Fault {
    const functions = [...this.names.declared].filter(([, declared]) => 'body' in declared && declared.operands);
    const names = functions.map(([key]) => key);
    return unknownFunction(name, at, names);
  }
}

function stack(rows: readonly Tensor[], syntax: readonly Syntax[]): Tensor {
  const odd = rows.findIndex((row) => row.shape.length > 1 || !hasShape(row, rows[0].shape));
  if (odd >= 0) throw new Fault(syntax[odd].at, 'The components must all be scalars, or all be vectors of one length.');
  return { shape: [rows.length, ...rows[0].shape], items: rows.flatMap((row) => row.items) };
}

function checkFinite(value: Tensor, at: number): Tensor {
  if (value.items.every((e) => e.op !== 'constant' || Number.isFinite(e.value))) return value;
  throw new Fault(at, 'This is not a finite real number.');
}

function usageOf({ name, operands }: Definition): string {
  return `${name}(${operands?.join(', ')})`;
}

function wrongCount({ name, at, operands }: Call, usage: string): Fault {
  const count = `${operands.length} argument${operands.length === 1 ? '' : 's'}`;
  return new Fault(at, `${quote(name)} does not take ${count}.`, `Write ${usage}.`);
}
