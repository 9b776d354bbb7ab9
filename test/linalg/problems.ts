// Element matrices like those of real models, for the tests and the benchmark of the heavy linear algebra.
import { integrationRegion } from '../../core/discretise/regions.ts';
import { SLOTS } from '../../core/discretise/slots.ts';
import { CONTINUOUS, type Family, NUMBER, PRESSURE, Space } from '../../core/discretise/space.ts';
import type { ElementMatrix, Entries, Jet, PatchSet, Term } from '../../core/linalg/element-matrix.ts';
import { randomStream, randomVector } from '../../core/linalg/random.ts';
import { BoxMesh } from '../../core/mesh/box-mesh.ts';

export interface Pencil {
  readonly a: ElementMatrix;
  readonly b: ElementMatrix;
  readonly space: Space;
}

/** By axis the orders of its intervals, whose widths grow by the factor `grading`. */
export function box(orders: readonly (readonly number[])[], grading: number = 1): BoxMesh {
  const axes = orders.map((list, axis) => {
    const ends = [0];
    list.forEach((_, i) => ends.push(ends[i] + grading ** i));
    return { name: 'xyz'[axis], breaks: ends.map((end) => end / ends[list.length]), orders: list };
  });
  return new BoxMesh({ axes });
}

export const repeated = (count: number, order: number): number[] => new Array<number>(count).fill(order);
export const noise = (size: number, seed: number = 1): Float64Array => randomVector(size, randomStream(seed));

export function entriesOf(triples: readonly (readonly [number, number, number])[]): Entries {
  return {
    rows: Int32Array.from(triples, ([row]) => row),
    columns: Int32Array.from(triples, ([, column]) => column),
    values: Float64Array.from(triples, ([, , value]) => value),
  };
}

/** A component, and the axis along which it is differentiated, if any. */
type Factor = readonly [component: number, axis?: number];
type Field = number | ((x: number, y: number) => number);

class Forms {
  readonly space: Space;
  readonly axes: number[];
  readonly patches: PatchSet;
  private readonly slots: ReadonlyMap<string, Float64Array>;

  constructor(mesh: BoxMesh, families: readonly Family[]) {
    this.space = new Space(mesh, families);
    this.axes = mesh.plan.axes.map((_, axis) => axis);
    ({ patches: this.patches, slots: this.slots } = integrationRegion(mesh, null));
  }

  jet([component, axis]: Factor): Jet {
    return { component, orders: this.axes.map((d) => (d === axis ? 1 : 0)) };
  }

  /** ∫ field · test · trial */
  term(field: Field, test: Factor, trial: Factor): Term {
    const [x, y] = [this.slot(SLOTS.position(0)), this.slot(SLOTS.position(this.axes.length - 1))];
    let coefficient = this.slot(SLOTS.weight).map(
      (w, q) => w * (typeof field === 'number' ? field : field(x[q], y[q])),
    );
    for (const axis of [test[1], trial[1]]) {
      if (axis === undefined) continue;
      const gradient = this.slot(SLOTS.gradient(axis, axis));
      coefficient = coefficient.map((value, q) => value * gradient[q]);
    }
    return { test: this.jet(test), trial: this.jet(trial), coefficient };
  }

  wallRows(component: number): number[] {
    const { positions, weights } = this.space.geometry(CONTINUOUS);
    const nodes = [...weights.keys()].filter((node) => positions.some((x) => x[node] === 0 || x[node] === 1));
    return nodes.map((node) => node + this.space.offsets[component]);
  }

  /** The `fixed` rows become those of the identity in A, and vanish in B. */
  pencil(a: Term[], b: Term[], fixed: readonly number[]): Pencil {
    const { space, patches } = this;
    const replacedRows = new Uint8Array(space.size);
    for (const row of fixed) replacedRows[row] = 1;
    const pattern = space.pattern(replacedRows);
    return {
      a: { pattern, parts: [{ patches, terms: a }], entries: entriesOf(fixed.map((row) => [row, row, 1])) },
      b: { pattern, parts: [{ patches, terms: b }], entries: entriesOf([]) },
      space,
    };
  }

  private slot(name: string): Float64Array {
    return this.slots.get(name) as Float64Array;
  }
}

/** Navier–Stokes linearised about a swirl between walls. A multiplier, or else one pinned value, fixes the pressure. */
export function flow(mesh: BoxMesh, viscosity: number, level: 'multiplier' | 'pinned' | 'free' = 'pinned'): Pencil {
  const velocity = mesh.plan.axes.map((): Family => CONTINUOUS);
  const forms = new Forms(mesh, level === 'multiplier' ? [...velocity, PRESSURE, NUMBER] : [...velocity, PRESSURE]);
  const { axes } = forms;
  const p = axes.length;
  const terms = axes.flatMap((i) => [
    forms.term(1, [i, i], [p]),
    forms.term(1, [p], [i, i]),
    ...axes.flatMap((j) => [
      forms.term(-viscosity, [i, j], [i, j]),
      forms.term(
        (x, y) => (j === 0 ? Math.sin(3 * x) * Math.cos(3 * y) : -Math.cos(3 * x) * Math.sin(3 * y)),
        [i],
        [i, j],
      ),
      forms.term((x, y) => Math.cos(3 * x + i) * Math.sin(2 * y + 2 * j), [i], [j]),
    ]),
  ]);
  if (level === 'multiplier') terms.push(forms.term(1, [p], [p + 1]), forms.term(1, [p + 1], [p]));
  const fixed = axes.flatMap((i) => forms.wallRows(i));
  if (level === 'pinned') fixed.push(forms.space.size - 1);
  const mass = axes.map((i) => forms.term(1, [i], [i]));
  return forms.pencil(terms, mass, fixed);
}

/** Δu + drift·∂u/∂x, with u given on the walls or with no flux through them. */
export function diffusion(mesh: BoxMesh, drift: number, walls: 'fixed' | 'insulated' = 'fixed'): Pencil {
  const forms = new Forms(mesh, [CONTINUOUS]);
  const terms = [...forms.axes.map((d) => forms.term(-1, [0, d], [0, d])), forms.term(drift, [0], [0, 0])];
  return forms.pencil(terms, [forms.term(1, [0], [0])], walls === 'fixed' ? forms.wallRows(0) : []);
}

/** Random terms between all three families, with derivatives up to the third, in the volume and on a face. */
export function jumble(mesh: BoxMesh, seed: number): ElementMatrix {
  const space = new Space(mesh, [PRESSURE, CONTINUOUS, NUMBER, CONTINUOUS]);
  const next = randomStream(seed);
  const below = (count: number): number => Math.floor(((next() + 1) / 2) * count);
  const jet = (component: number, highest: number): Jet => ({
    component,
    orders: mesh.plan.axes.map(() => (below(2) ? below(highest + 1) : 0)),
  });
  const parts = [null, 'xmax']
    .map((place) => integrationRegion(mesh, place))
    .map(({ patches }) => ({
      patches,
      terms: Array.from({ length: 40 }, (_, t) => ({
        test: t < 4 ? jet(t, 0) : jet(below(4), 1),
        trial: t < 4 ? jet(t, 0) : jet(below(4), 3),
        coefficient: randomVector(patches.points, next),
      })),
    }));
  // Each replaced row ties its unknown to another of the element, and has nothing on the diagonal.
  const replacedRows = new Uint8Array(space.size);
  const triples = space.elements.map(({ unknowns }): [number, number, number] => {
    replacedRows[unknowns[1][0]] = 1;
    return [unknowns[1][0], unknowns[3][unknowns[3].length - 1], 2 + next()];
  });
  const diagonal = [...replacedRows.keys()].filter((row) => !replacedRows[row]);
  const entries = entriesOf([...triples, ...diagonal.map((row): [number, number, number] => [row, row, next()])]);
  return { pattern: space.pattern(replacedRows), parts, entries };
}
