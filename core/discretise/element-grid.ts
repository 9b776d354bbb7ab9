import { split } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { LayerDecay } from '../mesh/refinement.ts';
import { apportion } from './apportion.ts';
import { decayOf } from './decay.ts';
import type { Group } from './formulation.ts';
import type { Sampler } from './sampler.ts';
import { CONTINUOUS } from './space.ts';
import type { Grid, System } from './system.ts';
import { transfer } from './transfer.ts';

export class ElementGrid implements Grid {
  readonly mesh: Mesh;
  readonly on: (mesh: Mesh) => System;
  private readonly sampler: Sampler;
  private readonly groups: readonly Group[];

  constructor(sampler: Sampler, groups: readonly Group[], on: (mesh: Mesh) => System) {
    this.mesh = sampler.space.mesh;
    this.on = on;
    this.sampler = sampler;
    this.groups = groups;
  }

  get factorBytes(): number {
    return this.sampler.algebra.factorBytes(this.sampler.pattern);
  }

  transfer(vectors: Float64Array, from: Grid): Float64Array {
    return from === this ? vectors.slice() : transfer(vectors, (from as ElementGrid).sampler.space, this.sampler.space);
  }

  decay(functions: Parameters<Grid['decay']>[0]): LayerDecay[] {
    const { space } = this.sampler;
    const scaled = functions.flatMap(({ vectors, scales }) =>
      split(vectors, space.size).flatMap((x) =>
        this.groups.flatMap(({ components }, block) =>
          components
            .filter((c) => space.families[c] === CONTINUOUS)
            .map((c) => ({ values: space.part(x, c), scale: scales[block] })),
        ),
      ),
    );
    return decayOf(space, scaled);
  }

  apportion(residual: Float64Array, adjoint: Float64Array, coarse: Mesh): Float64Array {
    return apportion(this.sampler.space, this.sampler.pattern.replacedRows, residual, adjoint, coarse);
  }
}
