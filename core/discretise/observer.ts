import type { Expr } from '../language/symbolic/expr.ts';
import { evaluate } from '../language/symbolic/kernel.ts';
import type { Variable } from '../language/symbolic/variable.ts';
import type { Factors } from '../linalg/solver.ts';
import { largest } from '../linalg/vector.ts';
import { uniformValue, type Inputs } from './directions.ts';
import type { Formulation } from './formulation.ts';
import type { Integrand } from './functionals.ts';
import { argumentOfMaximum } from './maximum.ts';
import { jetOf } from './pull-back.ts';
import { slopesOf } from './quantity.ts';
import { probeRegion, type Region, type Regions } from './regions.ts';
import { Sampler } from './sampler.ts';
import { CONTINUOUS, Space } from './space.ts';
import { circuitsOf, originOf } from './stream-domain.ts';
import { ProblemError, type Gradient, type Observation, type Point } from './system.ts';

/** A net flow below this share of what the mean speed carries across the domain is an error of the grid. */
const LEAK = 1e-3;

/** What the observations on one mesh share. */
export class Observer {
  readonly formulation: Formulation;
  readonly regions: Regions;
  /** On the state followed by the stream functions. */
  readonly sampler: Sampler;
  private streamSampler: Sampler | null = null;
  private streamDomain: { readonly origin: number; readonly circuits: readonly Region[] } | null = null;

  constructor(formulation: Formulation, regions: Regions, state: Sampler) {
    const { layout } = formulation.functionals;
    this.formulation = formulation;
    this.regions = regions;
    const hasStreams = layout.components > state.layout.components;
    this.sampler = hasStreams
      ? new Sampler(layout, new Space(state.space.mesh, layout.families), state.algebra)
      : state;
  }

  get streams(): { readonly origin: number; readonly circuits: readonly Region[] } {
    const { space } = this.sampler;
    const { periodic } = this.formulation.model.domain;
    return (this.streamDomain ??= { origin: originOf(space), circuits: circuitsOf(space.mesh, periodic) });
  }

  /** The Laplacian with the origin of the stream functions held at zero. */
  factorLaplacian(at: Point): Factors {
    const { layout, space, algebra } = this.sampler;
    const { origin } = this.streams;
    if (!this.streamSampler) {
      const scalars = new Space(space.mesh, [CONTINUOUS]);
      const pinned = new Uint8Array(scalars.size).fill(1, origin, origin + 1);
      this.streamSampler = new Sampler({ ...layout, components: 1, families: [CONTINUOUS] }, scalars, algebra, pinned);
    }
    const kernel = this.formulation.functionals.laplacian.matrix([], 'jacobian');
    return algebra.factor({
      pattern: this.streamSampler.pattern,
      parts: [this.streamSampler.matrixPart(kernel, this.regions.over(null), { at })],
      entries: { rows: Int32Array.of(origin), columns: Int32Array.of(origin), values: Float64Array.of(1) },
    });
  }
}

/** A gradient on its way back through the functionals. */
interface Sensitivity extends Gradient {
  readonly functionals: Float64Array;
}

/** Evaluates functionals as they are needed, and differentiates them in reverse. */
export class FieldObservation implements Observation {
  private readonly observer: Observer;
  private readonly stateSize: number;
  private readonly inputs: Inputs;
  private readonly values: number[] = [];
  private readonly regions: Region[] = [];
  private readonly solvedStreams: Set<number> = new Set();

  constructor(observer: Observer, at: Point) {
    this.observer = observer;
    this.stateSize = at.x.length;
    const x = new Float64Array(observer.sampler.space.size);
    x.set(at.x);
    this.inputs = { at: { ...at, x }, functional: (index) => this.functional(index) };
  }

  value(quantity: Expr): number {
    return evaluate(quantity, (v) => this.valueOf(v));
  }

  gradient(quantity: Expr): Gradient {
    const { sampler, formulation } = this.observer;
    const { compiled } = formulation.functionals;
    const total = this.noSensitivity();
    for (const { v, slope } of slopesOf(quantity, (other) => this.valueOf(other))) {
      if (v.kind === 'field' && !v.rate) total.x[sampler.space.offsets[v.component]] += slope;
      else addUniform(total, v, slope);
    }
    for (let index = compiled.length - 1; index >= 0; index--) {
      const weight = total.functionals[index];
      if (weight === 0) continue;
      this.functional(index);
      this.pullThrough(compiled[index].moving, this.regionOf(index), weight, total);
      for (const stream of this.streamsIn(compiled[index].value)) this.pullThroughStream(stream, total);
    }
    return { x: total.x.slice(0, this.stateSize), p: total.p };
  }

  functional(index: number): number {
    const { value } = this.observer.formulation.functionals.compiled[index];
    return (this.values[index] ??= sumOf(this.sample(value, this.regionOf(index))));
  }

  /** The points that a functional sums over. */
  regionOf(index: number): Region {
    return (this.regions[index] ??= this.findRegion(index));
  }

  private findRegion(index: number): Region {
    const { formulation, regions, sampler } = this.observer;
    const functional = formulation.model.functionals[index];
    if (functional.kind === 'integral') return regions.over(functional.boundary);
    const { mesh } = sampler.space;
    const { geometry } = regions;
    const { p } = this.inputs.at;
    if (functional.kind === 'at') {
      const position = functional.position.map((e) => this.value(e));
      const [found] = geometry.locate([position], p);
      if (found.isInside) return probeRegion(mesh, [found]);
      throw new ProblemError(`A value is asked for at ${geometry.describe(position)}, outside the domain.`);
    }
    const fixed = functional.fixed.map((e) => e && this.value(e));
    const { value } = formulation.functionals.compiled[index];
    const terrain = { mesh, geometry, p, sampling: regions.sampling };
    return probeRegion(mesh, [argumentOfMaximum(terrain, fixed, (region) => this.sample(value, region))]);
  }

  private valueOf(v: Variable): number {
    const { layout, space } = this.observer.sampler;
    return v.kind === 'field' && v.rate ? 0 : uniformValue(v, layout, this.inputs, space.offsets);
  }

  sample(integrand: Integrand, region: Region): Float64Array {
    for (const stream of this.streamsIn(integrand)) this.solveStream(stream);
    return this.observer.sampler.run(integrand.value, region, this.inputs)[0];
  }

  /** The terms of an integrand that hold a rate, where the state has this one. */
  sampleRate(integrand: Integrand, region: Region, rate: Float64Array): Float64Array {
    const padded = new Float64Array(this.inputs.at.x.length);
    padded.set(rate);
    return this.observer.sampler.run(integrand.rate, region, { ...this.inputs, directions: [{ rate: padded }] })[0];
  }

  private noSensitivity(): Sensitivity {
    const { x, p } = this.inputs.at;
    const functionals = new Float64Array(this.observer.formulation.model.functionals.length);
    return { x: new Float64Array(x.length), p: new Float64Array(p.length), functionals };
  }

  private pullThrough(integrand: Integrand, region: Region, weight: number, into: Sensitivity): void {
    const { sampler } = this.observer;
    const slopes = sampler.run(integrand.gradient, region, this.inputs).map((values) => values.map((s) => s * weight));
    const fields = integrand.variables.flatMap((v, k) =>
      v.kind === 'field' ? [{ jet: jetOf(v.component, v.axes, sampler.layout.dimension), slope: slopes[k] }] : [],
    );
    const [jets, densities] = [fields.map(({ jet }) => jet), fields.map(({ slope }) => slope)];
    if (jets.length > 0) sampler.algebra.integrate(sampler.pattern, region.patches, jets, densities, into.x);
    integrand.variables.forEach((v, k) => addUniform(into, v, sumOf(slopes[k])));
  }

  private streamsIn({ variables }: Integrand): Set<number> {
    const first = this.observer.formulation.functionals.stateComponents;
    return new Set(
      variables.flatMap((v) => (v.kind === 'field' && v.component >= first ? [(v.component - first) >> 1] : [])),
    );
  }

  private solveStream(stream: number): void {
    if (this.solvedStreams.has(stream)) return;
    this.checkSingleValued(stream);
    this.solvedStreams.add(stream);
    const { formulation, regions, sampler } = this.observer;
    const psi = formulation.functionals.streamComponent(stream);
    const defect = this.noSensitivity();
    this.pullThrough(formulation.functionals.streamDefects[stream], regions.over(null), 1, defect);
    this.solveLaplacian(sampler.space.part(defect.x, psi + 1), psi);
  }

  private checkSingleValued(stream: number): void {
    const { formulation, regions, streams } = this.observer;
    if (streams.circuits.length === 0) return;
    const { across, speed } = formulation.functionals.streamFlows[stream];
    const { x, p } = this.inputs.at;
    const length = Math.max(...regions.geometry.extents(p).map((extent) => extent.length));
    const slack = (LEAK * sumOf(this.sample(speed, regions.over(null)))) / length + 1e-10 * largest(x) * length;
    if (!streams.circuits.some((circuit) => Math.abs(sumOf(this.sample(across, circuit))) > slack)) return;
    throw new ProblemError(
      'This flow has no single-valued stream function: it has a net flux out of a hole, or across a periodic direction. ' +
        'Subtract that part, as in stream(u - V * ey).',
    );
  }

  /** With χ the adjoint of ψ, the gradient of the defect is what the sensitivity to ψ amounts to. */
  private pullThroughStream(stream: number, total: Sensitivity): void {
    const { formulation, regions, sampler } = this.observer;
    const psi = formulation.functionals.streamComponent(stream);
    this.solveLaplacian(sampler.space.part(total.x, psi), psi + 1);
    this.pullThrough(formulation.functionals.streamDefects[stream], regions.over(null), 1, total);
    sampler.space.part(total.x, psi).fill(0);
  }

  private solveLaplacian(load: Float64Array, component: number): void {
    using factors = this.observer.factorLaplacian(this.inputs.at);
    const { sampler, streams } = this.observer;
    sampler.space.part(this.inputs.at.x, component).set(factors.solve(load.with(streams.origin, 0)));
  }
}

function addUniform(into: Sensitivity, v: Variable, slope: number): void {
  if (v.kind === 'parameter') into.p[v.index] += slope;
  if (v.kind === 'functional') into.functionals[v.index] += slope;
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
