import type { Algebra } from '../linalg/algebra.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import { join, largest } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { Assembler } from './assembler.ts';
import { ElementGrid } from './element-grid.ts';
import { FieldDisturbances } from './field-disturbances.ts';
import { firstGuess } from './first-guess.ts';
import type { Formulation } from './formulation.ts';
import type { FieldObservation } from './observer.ts';
import { valueAt } from './quantity.ts';
import type { Regions } from './regions.ts';
import { NUMBER, PRESSURE, type Space } from './space.ts';
import type { Block, Direction, Disturbances, Grid, Linearisation, Point, System } from './system.ts';
import { ProblemError } from './system.ts';
import { conservingShift } from './undetermined.ts';

/** Interpolated boundary values leak a little. A net flow beyond this share of speed × width is in the data. */
const TOLERATED_LEAK = 0.03;
const TOLERATED_FORCE = 1e-3;

/** A PDE on spectral elements. */
export class PdeSystem implements System {
  readonly size: number;
  readonly algebra: Algebra;
  readonly evolves: boolean;
  readonly undetermined: boolean;
  readonly unseen: readonly number[];
  readonly blocks: readonly Block[];
  readonly weights: Float64Array;
  readonly grid: Grid;
  private readonly formulation: Formulation;
  private readonly space: Space;
  private readonly regions: Regions;
  private readonly assembler: Assembler;

  constructor(formulation: Formulation, mesh: Mesh, algebra: Algebra, undetermined: boolean = false) {
    const { layout, groups, standInMass } = formulation;
    this.assembler = new Assembler(formulation, mesh, algebra);
    const { space, regions, sampler } = this.assembler;
    this.formulation = formulation;
    this.space = space;
    this.size = space.size;
    this.algebra = algebra;
    this.evolves = standInMass === null;
    this.undetermined = undetermined;
    this.unseen = formulation.unseen;
    this.regions = regions;
    this.weights = join(...layout.families.map((family) => (family === NUMBER ? [1] : space.geometry(family).weights)));
    this.blocks = groups.map(({ name, components, passive }) => ({
      name,
      start: space.offsets[components[0]],
      end: space.offsets[components[0] + components.length],
      passive,
    }));
    this.grid = new ElementGrid(
      sampler,
      formulation,
      this.regions,
      (other) => new PdeSystem(formulation, other, algebra, undetermined),
    );
  }

  start(p: Float64Array): Float64Array {
    const x = firstGuess(this.formulation, this.space, this.regions.geometry, p);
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
    return this.assembler.vector({ at: this.assembler.cleared(at), directions });
  }

  linearise(point: Point): Linearisation {
    const { assembler } = this;
    const at = assembler.cleared(point);
    const linearisation = assembler.linearisation(at, { re: assembler.matrix({ at }, 'jacobian'), im: null }, () => ({
      re: assembler.matrix({ at }, 'mass'),
      im: null,
    }));
    if (!this.undetermined) return linearisation;
    return {
      ...linearisation,
      factor: (shift = conservingShift(linearisation.timeScales())) => linearisation.factor(shift),
    };
  }

  hessian(at: Point, direction: Direction): LinearMap {
    const matrix = this.assembler.matrix({ at, directions: [direction] }, 'jacobian');
    return { apply: (x, transposed) => this.algebra.apply(matrix, x, transposed) };
  }

  isWave(p: Float64Array): boolean {
    return this.formulation.model.homogeneous.some(({ wavenumber }) => valueAt(wavenumber, p) !== 0);
  }

  disturbances(at: Point): Disturbances {
    const undefinedOne = this.formulation.model.homogeneous.find(
      (own) => !Number.isFinite(valueAt(own.wavenumber, at.p)),
    );
    if (undefinedOne) throw new ProblemError(`The wavenumber along ${undefinedOne.name} is not a finite number.`);
    return new FieldDisturbances(this, this.assembler, this.assembler.cleared(at));
  }

  observe(at: Point): FieldObservation {
    return this.assembler.observe(at);
  }

  objection({ x, p }: Point): string | null {
    const { model, pinned, multipliers: all } = this.formulation;
    const multipliers = all.filter((_, k) => this.space.families[pinned[k]] === PRESSURE);
    if (all.some((own, k) => !multipliers.includes(own) && this.isPushed({ x, p }, pinned[k], own))) {
      return 'A net force drives the flow along an endless direction and nothing brakes it, so there is no steady state.';
    }
    const speeds = this.blocks.filter((_, b) => model.fields[b]?.kind === 'vector');
    const speed = Math.max(0, ...speeds.map(({ start, end }) => largest(x.subarray(start, end))));
    const diagonal = Math.hypot(...this.regions.geometry.extents(p).map(({ length }) => length));
    const leak = Math.max(0, ...multipliers.map((component) => Math.abs(x[this.space.offsets[component]])));
    if (leak * diagonal <= TOLERATED_LEAK * speed + 1e-13 * largest(x)) return null;
    return (
      'The boundary values let more flow in than out, or more out than in, so the constraint cannot hold. ' +
      'Balance them, or leave one boundary without a velocity as an outflow.'
    );
  }

  /** Whether the force that holds a mean flow at zero matters beside the others that act on the fluid at rest. */
  private isPushed({ x, p }: Point, component: number, multiplier: number): boolean {
    const { space } = this;
    const total = (rows: Float64Array): number =>
      space.part(rows, component).reduce((sum, row) => sum + Math.abs(row), 0);
    const [own, resting] = [new Float64Array(x.length), x.slice()];
    own[space.offsets[multiplier]] = x[space.offsets[multiplier]];
    for (const c of [component, multiplier]) space.part(resting, c).fill(0);
    const force = total(this.derivative({ x, p }, { x: own }));
    const isNoise = largest(own) <= 1e-10 * largest(x);
    return !isNoise && force > TOLERATED_FORCE * total(this.residual({ x: resting, p }));
  }

  whereUndefined(at: Point): string | null {
    const { geometry } = this.regions;
    const flaw = geometry.flaw(at.p);
    if (flaw) return `the equation on a domain ${flaw}`;
    const row = this.residual(at).findIndex((entry) => !Number.isFinite(entry));
    if (row < 0) return null;
    const component = this.space.offsets.findLastIndex((offset) => offset <= row);
    const { name } = this.blocks.find(({ start, end }) => start <= row && row < end) as Block;
    const family = this.space.families[component];
    if (family === NUMBER) return `the equation of ${name}`;
    const place = geometry.positions(this.space.slots(family), at.p).map((x) => x[row - this.space.offsets[component]]);
    return `the ${this.assembler.valueRows.replaced[row] ? 'boundary condition' : 'equation'} of ${name} near ${geometry.describe(place)}`;
  }
}
