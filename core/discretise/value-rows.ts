import type { Entries, Jet } from '../linalg/element-matrix.ts';
import { join } from '../linalg/vector.ts';
import { forEachIndex } from '../mesh/multi-index.ts';
import type { Inputs } from './directions.ts';
import type { Form, Layout } from './form.ts';
import type { ValueForm } from './formulation.ts';
import { runAt, type Site } from './sampler.ts';
import { picked } from './slots.ts';
import { CONTINUOUS, NUMBER, type Space } from './space.ts';

interface Condition {
  readonly form: Form;
  readonly rows: Int32Array;
  readonly site: Site;
  readonly unknownsOf: (jet: Jet) => Int32Array;
}

/** The rows in which a boundary value stands in place of the equation. */
export class ValueRows {
  /** 1 for each such row. */
  readonly replaced: Uint8Array;
  private readonly layout: Layout;
  private readonly space: Space;
  private readonly conditions: readonly Condition[];

  constructor(values: readonly ValueForm[], layout: Layout, space: Space) {
    this.layout = layout;
    this.space = space;
    this.replaced = new Uint8Array(space.size);
    const atNodes = space.slots(CONTINUOUS);
    this.conditions = values.toReversed().map(({ boundary, component, form }) => {
      const offset = space.offsets[component];
      const nodes = boundaryNodes(space, boundary).filter((node) => this.replaced[offset + node] === 0);
      const unknownsOf = ({ component: c }: Jet): Int32Array =>
        nodes.map((node) => space.offsets[c] + (layout.families[c] === NUMBER ? 0 : node));
      const rows = nodes.map((node) => offset + node);
      for (const row of rows) this.replaced[row] = 1;
      const site: Site = {
        count: nodes.length,
        slots: picked(atNodes, nodes),
        sample: (jets, x) => jets.map((jet) => Float64Array.from(unknownsOf(jet), (i) => x[i])),
      };
      return { form, rows, site, unknownsOf };
    });
  }

  overwrite(inputs: Inputs, residual: Float64Array): void {
    for (const { form, rows, site } of this.conditions) {
      const [values] = runAt(site, form.vector(inputs.directions ?? []).kernel, this.layout, this.space, inputs);
      rows.forEach((row, k) => (residual[row] = values?.[k] ?? 0));
    }
  }

  /** The rows that hold their own unknown still, whatever the others do. */
  fixed(inputs: Inputs): number[] {
    const isFixed = this.replaced.slice();
    for (const kind of ['jacobian', 'mass'] as const) {
      const { rows, columns, values } = this.entries(inputs, kind);
      rows.forEach((row, k) => {
        if (values[k] !== 0 && (kind === 'mass' || columns[k] !== row)) isFixed[row] = 0;
      });
    }
    return [...isFixed.keys()].filter((row) => isFixed[row]);
  }

  entries(inputs: Inputs, kind: 'jacobian' | 'mass'): Entries {
    const blocks = this.conditions.flatMap(({ form, rows, site, unknownsOf }) => {
      const { kernel, trials } = form.matrix(inputs.directions ?? [], kind);
      const outputs = runAt(site, kernel, this.layout, this.space, inputs);
      return outputs.map((values, k) => ({ rows, columns: unknownsOf(trials[k]), values }));
    });
    const all = (key: keyof Entries): Float64Array => join(...blocks.map((block) => block[key]));
    return { rows: new Int32Array(all('rows')), columns: new Int32Array(all('columns')), values: all('values') };
  }
}

function boundaryNodes(space: Space, boundary: string): Int32Array {
  const { nodes } = space.numbering(CONTINUOUS);
  const found = new Set<number>();
  for (const { element, direction, side } of space.mesh.faces.filter((face) => face.boundary === boundary)) {
    const counts = space.counts(CONTINUOUS, element);
    forEachIndex(counts, (index, local) => {
      if (index[direction] === side * (counts[direction] - 1)) found.add(nodes[element][local]);
    });
  }
  return Int32Array.from(found);
}
