import type { Algebra } from '../linalg/algebra.ts';
import { mapOf, summandsOf, type ComplexMatrix } from '../linalg/complex-matrix.ts';
import { complex } from '../linalg/complex.ts';
import { factorDecoupled } from '../linalg/decoupled.ts';
import type { ElementMatrix, MatrixPart } from '../linalg/element-matrix.ts';
import { largest } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Inputs } from './directions.ts';
import type { MatrixKernel } from './form.ts';
import type { Formulation, PlacedForm } from './formulation.ts';
import { FieldObservation, Observer } from './observer.ts';
import { Regions, type Region } from './regions.ts';
import { Sampler } from './sampler.ts';
import { NUMBER, Space } from './space.ts';
import type { Linearisation, Point, TimeScales } from './system.ts';
import { frozenTimeScales } from './time-scales.ts';
import { ValueRows } from './value-rows.ts';

export type MatrixKind = 'jacobian' | 'mass';

/** A component this much smaller than its vector is rounding error. */
const NEGLIGIBLE = 1e-13;

/** Makes the vectors and matrices of a formulation on one mesh. */
export class Assembler {
  readonly formulation: Formulation;
  readonly space: Space;
  readonly regions: Regions;
  readonly sampler: Sampler;
  readonly valueRows: ValueRows;
  private observer: Observer | null = null;

  constructor(formulation: Formulation, mesh: Mesh, algebra: Algebra) {
    const { layout, values, model } = formulation;
    this.formulation = formulation;
    this.space = new Space(mesh, layout.families);
    this.regions = new Regions(model, mesh);
    this.valueRows = new ValueRows(values, layout, this.space);
    this.sampler = new Sampler(layout, this.space, algebra, this.valueRows.replaced);
  }

  observe(at: Point): FieldObservation {
    this.observer ??= new Observer(this.formulation, this.regions, this.sampler);
    return new FieldObservation(this.observer, at);
  }

  /** Clears each component out of the mesh's plane that is only rounding error, so that it couples with nothing. */
  cleared(at: Point): Point {
    const { model } = this.formulation;
    if (model.directions.length === model.axes.length) return at;
    const isAcross = (d: number): boolean => !model.axes.some(({ name }) => name === model.directions[d]);
    const faint = model.fields
      .filter(({ kind }) => kind === 'vector')
      .flatMap(({ components }) => {
        const sizes = components.map((c) => largest(this.space.part(at.x, c)));
        return components.filter((_, d) => isAcross(d) && sizes[d] > 0 && sizes[d] < NEGLIGIBLE * Math.max(...sizes));
      });
    if (faint.length === 0) return at;
    const x = at.x.slice();
    for (const component of faint) this.space.part(x, component).fill(0);
    return { ...at, x };
  }

  vector(inputs: Inputs): Float64Array {
    const result = new Float64Array(this.space.size);
    if (this.regions.geometry.flaw(inputs.at.p)) return result.fill(NaN);
    for (const { place, form } of this.formulation.forms) {
      this.sampler.integrate(form.vector(inputs.directions ?? []), this.regionAt(place, inputs.at), inputs, result);
    }
    this.valueRows.overwrite(inputs, result);
    return result;
  }

  matrix(inputs: Inputs, kind: MatrixKind): ElementMatrix {
    const { forms, standInMass } = this.formulation;
    const placed = kind === 'mass' && standInMass ? [{ place: null, form: standInMass }] : forms;
    const parts = placed.flatMap(({ place, form }) =>
      this.parts(form.matrix(inputs.directions ?? [], kind), place, inputs),
    );
    return { pattern: this.sampler.pattern, parts, entries: this.valueRows.entries(inputs, kind) };
  }

  /** One part, or none for a kernel without terms. */
  parts(kernel: MatrixKernel, place: PlacedForm['place'], inputs: Inputs): MatrixPart[] {
    return kernel.tests.length > 0 ? [this.sampler.matrixPart(kernel, this.regionAt(place, inputs.at), inputs)] : [];
  }

  /** `mass` is asked for once, when it is first needed. */
  linearisation({ p }: Point, jacobian: ComplexMatrix, mass: () => ComplexMatrix): Linearisation {
    const { algebra } = this.sampler;
    let [knownMass, knownScales]: [ComplexMatrix?, TimeScales?] = [];
    const massMatrix = (): ComplexMatrix => (knownMass ??= mass());
    return {
      jacobian: mapOf(algebra, jacobian),
      mass: { apply: (x, transposed) => mapOf(algebra, massMatrix()).apply(x, transposed) },
      factor: (shift) =>
        factorDecoupled(algebra, [
          ...summandsOf(jacobian, complex(1)),
          ...(shift && (shift.re || shift.im) ? summandsOf(massMatrix(), complex(-shift.re, -shift.im)) : []),
        ]),
      elementMatrix: (kind) => (kind === 'mass' ? massMatrix() : jacobian),
      timeScales: () => (knownScales ??= this.timeScales(p, jacobian, massMatrix())),
    };
  }

  private regionAt(place: PlacedForm['place'], at: Point): Region {
    return typeof place === 'number' ? this.observe(at).regionOf(place) : this.regions.over(place);
  }

  /** A number constrains a whole field, not each wave, so the fields are also taken without the numbers. */
  private timeScales(p: Float64Array, ...matrices: readonly ComplexMatrix[]): TimeScales {
    const { model, layout, multipliers } = this.formulation;
    const volume = this.regions.over(null);
    const [jacobian, mass] = matrices.map(({ re, im }) =>
      [re, im].map((matrix) => matrix?.parts.find(({ patches }) => patches === volume.patches)?.terms ?? []),
    );
    const { geometry } = this.regions;
    const [width, stretch] = [geometry.width(p), geometry.stretch(p)];
    const radii = model.domain.polar === null ? null : geometry.positions(volume.slots, p)[0];
    const problem = { mesh: this.space.mesh, volume, jacobian, mass, width, stretch, radii };
    const occurring = new Set([...jacobian, ...mass].flat().map(({ test }) => test.component));
    const isField = (c: number): boolean => layout.families[c] !== NUMBER;
    const all = [...layout.families.keys()].filter((c) => isField(c) || (occurring.has(c) && !multipliers.includes(c)));
    const fields = all.filter(isField);
    const found = (fields.length < all.length ? [fields, all] : [all]).flatMap(
      (components) => (components.length > 0 && frozenTimeScales(problem, components)) || [],
    );
    return {
      oscillation: Math.max(0, ...found.map(({ oscillation }) => oscillation)),
      growth: Math.max(0, ...found.map(({ growth }) => growth)),
      slowest: found.find(({ slowest }) => slowest > 0)?.slowest ?? 1,
      ...(found.at(0)?.carried && { carried: found[0].carried }),
    };
  }
}
