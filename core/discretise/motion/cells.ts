import { variable, type Expr } from '../../language/symbolic/expr.ts';
import type { ScalarKernel } from '../../language/symbolic/kernel.ts';
import type { Variable } from '../../language/symbolic/variable.ts';

/** Returns a new array. Without `rate`, the expressions must hold none. */
export type Evaluation = (t: number, x: Float64Array, rate?: Float64Array) => Float64Array;

/** The variable that stands for an entry of `slots`. */
export const slot = (index: number): Expr => variable({ kind: 'slot', name: String(index) });

/** The values of an ODE's variables in one array, from which kernels gather theirs: state, rate, time, parameters, slots. */
export class Cells {
  readonly slots: Float64Array;
  private readonly values: Float64Array;
  private readonly size: number;
  private readonly frozen: number | undefined;

  /** `frozen` stands for the time, whatever time is given. */
  constructor(size: number, p: Float64Array, slots: number = 0, frozen?: number) {
    this.frozen = frozen;
    this.size = size;
    this.values = new Float64Array(2 * size + 1 + p.length + slots);
    this.values.set(p, 2 * size + 1);
    this.slots = this.values.subarray(this.values.length - slots);
  }

  bind(kernel: ScalarKernel): Evaluation {
    const { values, size, frozen } = this;
    const sources = Int32Array.from(kernel.variables, (v) => this.indexOf(v));
    const gathered = new Float64Array(sources.length);
    return (t, x, rate) => {
      for (let i = 0; i < size; i++) values[i] = x[i];
      if (rate) for (let i = 0; i < size; i++) values[size + i] = rate[i];
      values[2 * size] = frozen ?? t;
      for (let i = 0; i < sources.length; i++) gathered[i] = values[sources[i]];
      return kernel.run(gathered);
    };
  }

  valueOf(v: Variable): number {
    return this.values[this.indexOf(v)];
  }

  private indexOf(v: Variable): number {
    if (v.kind === 'field') return v.component + (v.rate ? this.size : 0);
    if (v.kind === 'parameter') return 2 * this.size + 1 + v.index;
    return v.kind === 'slot' ? this.values.length - this.slots.length + Number(v.name) : 2 * this.size;
  }
}
