import { constantValue, variable, type Expr } from './expr.ts';
import { instantiate, nameOf, Numbering, planStages, statementFor } from './generate.ts';
import { fold, postOrder } from './node.ts';
import { OPERATIONS } from './operations.ts';
import { variablesIn } from './transform.ts';
import type { Variable } from './variable.ts';

/** Evaluates expressions at many points. */
export interface Kernel {
  /** The variables with one value for all points, in the order in which `run` takes them. */
  readonly uniforms: Variable[];
  /** The variables with a value at each point, likewise. */
  readonly inputs: Variable[];
  /** One new array of `count` values for each output. */
  run(count: number, uniforms: ArrayLike<number>, inputs: readonly Float64Array[]): Float64Array[];
}

/** Evaluates expressions once. */
export interface ScalarKernel {
  readonly variables: Variable[];
  /** A new array with one value for each output. */
  run(values: ArrayLike<number>): Float64Array;
}

export function evaluate(e: Expr, valueOf: (v: Variable) => number): number {
  return fold<number>(e, (node, operands) => {
    if (node.op === 'constant') return node.value;
    return node.op === 'variable' ? valueOf(node.variable) : OPERATIONS[node.op].apply(...operands);
  });
}

export function compileScalars(outputs: readonly Expr[]): ScalarKernel {
  const variables = variablesIn(outputs);
  const cells = new Numbering(variables.map(variable));
  const steps = postOrder(outputs).filter((e) => e.args.length > 0);
  const stages = planStages(steps, outputs).map(({ reads, computes, writes }) =>
    instantiate<[Float64Array]>('memory', [
      ...reads.map((e) => `const ${nameOf(e)} = memory[${cells.of(e)}];`),
      ...computes.map(statementFor),
      ...writes.map((e) => `memory[${cells.of(e)}] = ${nameOf(e)};`),
    ]),
  );
  const outputCells = Int32Array.from(outputs, (e) => cells.of(e));
  const memory = Float64Array.from(cells.nodes, (e) => constantValue(e) ?? 0);
  return {
    variables,
    run(values: ArrayLike<number>): Float64Array {
      for (let i = 0; i < variables.length; i++) memory[i] = values[i];
      for (const stage of stages) stage(memory);
      const results = new Float64Array(outputCells.length);
      for (let i = 0; i < results.length; i++) results[i] = memory[outputCells[i]];
      return results;
    },
  };
}

/** What depends on uniform variables alone is computed once, ahead of the loop over points. */
export function compileKernel(outputs: readonly Expr[], isUniform: (v: Variable) => boolean): Kernel {
  const varying = new Set<Expr>();
  for (const e of postOrder(outputs)) {
    if (e.op === 'variable' ? !isUniform(e.variable) : e.args.some((arg) => varying.has(arg))) varying.add(e);
  }
  const inputs = variablesIn(outputs).filter((v) => !isUniform(v));
  const columns = new Numbering(inputs.map(variable));
  const hoisted = new Numbering();
  const steps = [...varying].filter((e) => e.args.length > 0);
  const stages = planStages(steps, outputs).map(({ reads, computes, writes }) => {
    const loads = reads.filter((e) => varying.has(e));
    return instantiate<[number, Float64Array, Float64Array[]]>('count, hoisted, columns', [
      ...reads.filter((e) => !varying.has(e)).map((e) => `const ${nameOf(e)} = hoisted[${hoisted.of(e)}];`),
      ...[...loads, ...writes].map((e) => `const c${e.id} = columns[${columns.of(e)}];`),
      'for (let i = 0; i < count; i++) {',
      ...loads.map((e) => `const ${nameOf(e)} = c${e.id}[i];`),
      ...computes.map(statementFor),
      ...writes.map((e) => `c${e.id}[i] = ${nameOf(e)};`),
      '}',
    ]);
  });
  const sources = outputs.map((e) => (varying.has(e) ? { column: columns.of(e) } : { uniform: hoisted.of(e) }));
  const prologue = compileScalars(hoisted.nodes);
  const columnCount = columns.nodes.length;

  return {
    uniforms: prologue.variables,
    inputs,
    run(count: number, uniforms: ArrayLike<number>, values: readonly Float64Array[]): Float64Array[] {
      const once = prologue.run(uniforms);
      const arrays = Array.from({ length: columnCount }, (_, i) =>
        i < inputs.length ? values[i] : new Float64Array(count),
      );
      for (const stage of stages) stage(count, once, arrays);
      const handedOut = new Set<number>();
      return sources.map(({ column, uniform }) => {
        if (column === undefined) return new Float64Array(count).fill(once[uniform]);
        if (column < inputs.length || handedOut.has(column)) return arrays[column].slice(0, count);
        handedOut.add(column);
        return arrays[column];
      });
    },
  };
}
