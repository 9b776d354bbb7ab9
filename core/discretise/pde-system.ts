import type { Expr } from '../language/symbolic/expr.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import type { ElementMatrix } from '../linalg/element-matrix.ts';
import { join, largest } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { extentsOf } from './box.ts';
import type { Inputs } from './directions.ts';
import { ElementGrid } from './element-grid.ts';
import { evolving, fieldEnergy } from './energy.ts';
import { firstGuess } from './first-guess.ts';
import type { Formulation, PlacedForm } from './formulation.ts';
import { FieldObservation, Observer } from './observer.ts';
import { Regions, type Region } from './regions.ts';
import { Sampler } from './sampler.ts';
import { NUMBER, Space } from './space.ts';
import type { Block, Direction, Energy, Grid, Linearisation, Point, System, TimeScales } from './system.ts';
import { frozenTimeScales } from './time-scales.ts';
import { conservingShift } from './undetermined.ts';
import { ValueRows } from './value-rows.ts';

/** Interpolated boundary values leak a little. A net flow beyond this share of speed × width is in the data. */
const TOLERATED_LEAK = 0.03;

/** A PDE on spectral elements. */
export class PdeSystem implements System {
  readonly size: number;
  readonly algebra: Algebra;
  readonly evolves: boolean;
  readonly undetermined: boolean;
  readonly blocks: readonly Block[];
  readonly weights: Float64Array;
  readonly grid: Grid;
  private readonly formulation: Formulation;
  private readonly space: Space;
  private readonly regions: Regions;
  private readonly sampler: Sampler;
  private readonly valueRows: ValueRows;
  private observer: Observer | null = null;

  constructor(formulation: Formulation, mesh: Mesh, algebra: Algebra, undetermined: boolean = false) {
    const { layout, groups, values, standInMass } = formulation;
    const space = new Space(mesh, layout.families);
    this.formulation = formulation;
    this.space = space;
    this.size = space.size;
    this.algebra = algebra;
    this.evolves = standInMass === null;
    this.undetermined = undetermined;
    this.regions = new Regions(mesh);
    this.valueRows = new ValueRows(values, layout, space);
    this.sampler = new Sampler(layout, space, algebra, this.valueRows.replaced);
    this.weights = join(...layout.families.map((family) => (family === NUMBER ? [1] : space.geometry(family).weights)));
    this.blocks = groups.map(({ name, components, passive }) => ({
      name,
      start: space.offsets[components[0]],
      end: space.offsets[components[0] + components.length],
      passive,
    }));
    this.grid = new ElementGrid(
      this.sampler,
      formulation,
      this.regions,
      (other) => new PdeSystem(formulation, other, algebra, undetermined),
    );
  }

  start(p: Float64Array): Float64Array {
    const x = firstGuess(this.formulation, this.space, p);
    const observation = this.observe({ x, p });
    for (const [index, component] of this.formulation.auxiliaries) {
      x[this.space.offsets[component]] = observation.functional(index);
    }
    return x;
  }

  residual(at: Point): Float64Array {
    return this.derivative(at);
  }

  derivative(at: Point, ...directions: readonly Direction[]): Float64Array {
    const inputs = { at, directions };
    const result = new Float64Array(this.size);
    if (!this.hasVolume(at)) return result.fill(NaN);
    for (const { place, form } of this.formulation.forms) {
      this.sampler.integrate(form.vector(directions), this.regionAt(place, at), inputs, result);
    }
    this.valueRows.overwrite(inputs, result);
    return result;
  }

  linearise(at: Point): Linearisation {
    const { algebra } = this;
    const jacobian = this.matrix({ at }, 'jacobian');
    let knownMass: ElementMatrix | undefined;
    let knownScales: TimeScales | undefined;
    const mass = (): ElementMatrix => (knownMass ??= this.matrix({ at }, 'mass'));
    const timeScales = (): TimeScales => (knownScales ??= this.timeScales(at, jacobian, mass()));
    return {
      jacobian: { apply: (x, transposed) => algebra.apply(jacobian, x, transposed) },
      mass: { apply: (x, transposed) => algebra.apply(mass(), x, transposed) },
      factor: (shift = this.undetermined ? conservingShift(timeScales()) : undefined) =>
        algebra.factor(jacobian, shift && { b: mass(), shift }),
      elementMatrix: (kind) => (kind === 'mass' ? mass() : jacobian),
      timeScales,
    };
  }

  hessian(at: Point, direction: Direction): LinearMap {
    const matrix = this.matrix({ at, directions: [direction] }, 'jacobian');
    return { apply: (x, transposed) => this.algebra.apply(matrix, x, transposed) };
  }

  energy(at: Point, density: Expr | null): Energy {
    const free = evolving(this, this.linearise(at).mass);
    for (const row of this.valueRows.fixed({ at })) free[row] = 0;
    return fieldEnergy(this.formulation, this.sampler, this.regions.over(null), { at, density, free });
  }

  observe(at: Point): FieldObservation {
    this.observer ??= new Observer(this.formulation, this.regions, this.sampler);
    return new FieldObservation(this.observer, at);
  }

  objection({ x, p }: Point): string | null {
    const { model, multipliers } = this.formulation;
    const speeds = this.blocks.filter((_, b) => model.fields[b]?.kind === 'vector');
    const speed = Math.max(0, ...speeds.map(({ start, end }) => largest(x.subarray(start, end))));
    const diagonal = Math.hypot(...extentsOf(model, p).map(({ length }) => length));
    const leak = Math.max(0, ...multipliers.map((component) => Math.abs(x[this.space.offsets[component]])));
    if (leak * diagonal <= TOLERATED_LEAK * speed + 1e-13 * largest(x)) return null;
    return (
      'The boundary values let more flow in than out, or more out than in, so the constraint cannot hold. ' +
      'Balance them, or leave one boundary without a velocity as an outflow.'
    );
  }

  whereUndefined(at: Point): string | null {
    const extents = extentsOf(this.formulation.model, at.p);
    const flat = extents.find(({ length }) => !(length > 0));
    if (flat) return `the equation on a box with no length along ${flat.name}`;
    const row = this.residual(at).findIndex((entry) => !Number.isFinite(entry));
    if (row < 0) return null;
    const component = this.space.offsets.findLastIndex((offset) => offset <= row);
    const { name } = this.blocks.find(({ start, end }) => start <= row && row < end) as Block;
    const family = this.space.families[component];
    if (family === NUMBER) return `the equation of ${name}`;
    const { positions } = this.space.geometry(family);
    const place = extents.map(({ name: axis, low, length }, a) => {
      return `${axis} = ${Number((low + length * positions[a][row - this.space.offsets[component]]).toPrecision(3))}`;
    });
    return `the ${this.valueRows.replaced[row] ? 'boundary condition' : 'equation'} of ${name} near ${place.join(', ')}`;
  }

  private hasVolume({ p }: Point): boolean {
    return extentsOf(this.formulation.model, p).every(({ length }) => length > 0);
  }

  private regionAt(place: PlacedForm['place'], at: Point): Region {
    return typeof place === 'number' ? this.observe(at).regionOf(place) : this.regions.over(place);
  }

  private matrix(inputs: Inputs, kind: 'jacobian' | 'mass'): ElementMatrix {
    const { forms, standInMass } = this.formulation;
    const placed = kind === 'mass' && standInMass ? [{ place: null, form: standInMass }] : forms;
    const parts = placed.flatMap(({ place, form }) => {
      const kernel = form.matrix(inputs.directions ?? [], kind);
      return kernel.tests.length > 0 ? [this.sampler.matrixPart(kernel, this.regionAt(place, inputs.at), inputs)] : [];
    });
    return { pattern: this.sampler.pattern, parts, entries: this.valueRows.entries(inputs, kind) };
  }

  /** A number constrains a whole field, not each wave, so the fields are also taken without the numbers. */
  private timeScales(at: Point, jacobian: ElementMatrix, mass: ElementMatrix): TimeScales {
    const { model, layout, multipliers } = this.formulation;
    const volume = this.regions.over(null);
    const [jacobianPart, massPart] = [jacobian, mass].map(
      ({ parts }) => parts.find(({ patches }) => patches === volume.patches) ?? { patches: volume.patches, terms: [] },
    );
    const lengths = extentsOf(model, at.p).map(({ length }) => length);
    const problem = { mesh: this.space.mesh, volume, jacobian: jacobianPart, mass: massPart, lengths };
    const all = layout.families.map((_, c) => c).filter((c) => !multipliers.includes(c));
    const fields = all.filter((c) => layout.families[c] !== NUMBER);
    const found = (fields.length < all.length ? [fields, all] : [all]).flatMap(
      (components) => (components.length > 0 && frozenTimeScales(problem, components)) || [],
    );
    return {
      oscillation: Math.max(0, ...found.map(({ oscillation }) => oscillation)),
      growth: Math.max(0, ...found.map(({ growth }) => growth)),
      slowest: found.find(({ slowest }) => slowest > 0)?.slowest ?? 1,
    };
  }
}
