import type { Model } from '../language/model.ts';
import { split } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { LayerDecay } from '../mesh/refinement.ts';
import { apportion } from './apportion.ts';
import { decayOf } from './decay.ts';
import type { Formulation } from './formulation.ts';
import { Functionals } from './functionals.ts';
import { rangeOf, type Geometry } from './geometry.ts';
import { FieldObservation, Observer } from './observer.ts';
import type { Region, Regions } from './regions.ts';
import { renewedMesh } from './remesh.ts';
import type { Sampler } from './sampler.ts';
import { CONTINUOUS } from './space.ts';
import type { Grid, Point, System } from './system.ts';
import { transfer } from './transfer.ts';

export class ElementGrid implements Grid {
  readonly mesh: Mesh;
  readonly geometry: Geometry;
  readonly on: (mesh: Mesh) => System;
  private readonly sampler: Sampler;
  private readonly formulation: Formulation;
  private readonly regions: Regions;
  private readonly observers: WeakMap<Model, Observer> = new WeakMap();

  constructor(sampler: Sampler, formulation: Formulation, regions: Regions, on: (mesh: Mesh) => System) {
    this.mesh = sampler.space.mesh;
    this.geometry = regions.geometry;
    this.on = on;
    this.sampler = sampler;
    this.formulation = formulation;
    this.regions = regions;
  }

  get factorBytes(): number {
    return this.sampler.algebra.factorBytes(this.sampler.pattern);
  }

  remeshed(p: Float64Array): System | null {
    const mesh = renewedMesh(this.formulation.model, this.mesh, p);
    return mesh && this.on(mesh);
  }

  transfer(vectors: Float64Array, from: Grid): Float64Array {
    return from === this ? vectors.slice() : transfer(vectors, (from as ElementGrid).sampler.space, this.sampler.space);
  }

  decay(functions: Parameters<Grid['decay']>[0]): LayerDecay[] {
    const { space } = this.sampler;
    const scaled = functions.flatMap(({ vectors, scales }) =>
      split(vectors, space.size).flatMap((x) =>
        this.formulation.groups.flatMap(({ components }, block) =>
          components
            .filter((c) => space.families[c] === CONTINUOUS)
            .map((c) => ({ values: space.part(x, c), scale: scales[block] })),
        ),
      ),
    );
    return decayOf(space, scaled);
  }

  sample(model: Model, functionals: readonly number[], at: Point, region: Region, rate?: Float64Array): Float64Array[] {
    const { formulation } = this;
    let observer = this.observers.get(model);
    if (!observer) {
      const extended = {
        ...formulation,
        model,
        functionals: new Functionals(model, formulation.layout, formulation.pullBack),
      };
      this.observers.set(model, (observer = new Observer(extended, this.regions, this.sampler)));
    }
    const observation = new FieldObservation(observer, at);
    const { compiled } = observer.formulation.functionals;
    return functionals.map((index) =>
      rate
        ? observation.sampleRate(compiled[index].value, region, rate)
        : observation.sample(compiled[index].value, region),
    );
  }

  response(gradient: Float64Array): number[] {
    const { space } = this.sampler;
    const ofComponent = (component: number): number => {
      const slopes = space.part(gradient, component);
      const { positions } = space.geometry(space.families[component]);
      const moments = positions.flatMap((coordinates) => {
        const { low, length } = rangeOf(coordinates);
        const centred = (i: number): number => (2 * (coordinates[i] - low)) / (length || 1) - 1;
        return [0, 1, 2].map((power) =>
          slopes.reduce((sum, slope, i) => (slope === 0 ? sum : sum + slope * centred(i) ** power), 0),
        );
      });
      return Math.max(...moments.map(Math.abs));
    };
    return this.formulation.groups.map(({ components }) =>
      components.reduce((sum, component) => sum + ofComponent(component), 0),
    );
  }

  apportion(residual: Float64Array, adjoint: Float64Array, coarse: Mesh): Float64Array {
    return apportion(this.sampler.space, this.sampler.pattern.replacedRows, residual, adjoint, coarse);
  }
}
