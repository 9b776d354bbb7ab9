import type { Kernel } from '../language/symbolic/kernel.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { Jet, MatrixPart, Pattern } from '../linalg/element-matrix.ts';
import { uniformValue, vectorOf, type Inputs } from './directions.ts';
import type { Layout, MatrixKernel, VectorKernel } from './form.ts';
import { jetOf } from './pull-back.ts';
import type { Region } from './regions.ts';
import type { Slots } from './slots.ts';
import type { Space } from './space.ts';

/** Points at which fields can be read. */
export interface Site {
  readonly count: number;
  readonly slots: Slots;
  sample(jets: readonly Jet[], x: Float64Array): Float64Array[];
}

/** Gathers a kernel's inputs at a site, and runs it. */
export function runAt(site: Site, kernel: Kernel, layout: Layout, space: Space, inputs: Inputs): Float64Array[] {
  const columns = kernel.inputs.map((v) => (v.kind === 'slot' ? site.slots.get(v.name) : undefined));
  const fields = kernel.inputs.flatMap((v, column) => (v.kind === 'field' ? [{ v, column }] : []));
  for (const [x, wanted] of Map.groupBy(fields, ({ v }) => vectorOf(v, layout, inputs))) {
    const jets = wanted.map(({ v }) => jetOf(v.component % layout.components, v.axes, layout.dimension));
    site.sample(jets, x).forEach((values, k) => (columns[wanted[k].column] = values));
  }
  const uniforms = kernel.uniforms.map((v) => uniformValue(v, layout, inputs, space.offsets));
  return kernel.run(site.count, uniforms, columns as Float64Array[]);
}

/** Runs kernels on the regions of one space. */
export class Sampler {
  readonly layout: Layout;
  readonly space: Space;
  readonly pattern: Pattern;
  readonly algebra: Algebra;

  constructor(layout: Layout, space: Space, algebra: Algebra, replacedRows: Uint8Array = new Uint8Array(space.size)) {
    this.layout = layout;
    this.space = space;
    this.pattern = space.pattern(replacedRows);
    this.algebra = algebra;
  }

  run(kernel: Kernel, { patches, slots }: Region, inputs: Inputs): Float64Array[] {
    const sample: Site['sample'] = (jets, x) => this.algebra.evaluate(this.pattern, patches, jets, x);
    return runAt({ count: patches.points, slots, sample }, kernel, this.layout, this.space, inputs);
  }

  integrate({ kernel, tests }: VectorKernel, region: Region, inputs: Inputs, into: Float64Array): void {
    if (tests.length > 0)
      this.algebra.integrate(this.pattern, region.patches, tests, this.run(kernel, region, inputs), into);
  }

  matrixPart({ kernel, tests, trials }: MatrixKernel, region: Region, inputs: Inputs): MatrixPart {
    const coefficients = this.run(kernel, region, inputs);
    const terms = coefficients.map((coefficient, k) => ({ test: tests[k], trial: trials[k], coefficient }));
    return { patches: region.patches, terms };
  }
}
