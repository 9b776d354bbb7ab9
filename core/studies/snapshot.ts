import { CriticalProblem } from '../continuation/critical-problem.ts';
import type { CriticalKind, WaveKind } from '../continuation/critical-setting.ts';
import { parameterFamily } from '../continuation/family.ts';
import { pointOf, steadyProblem, type Posed } from '../continuation/problem.ts';
import { createSystem } from '../discretise/create-system.ts';
import type { System } from '../discretise/system.ts';
import type { Model } from '../language/model.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { MeshPlan } from '../mesh/mesh.ts';
import { meshFrom } from '../mesh/plans.ts';
import { Recent } from './recent.ts';
import type { Snapshot } from './saved.ts';

// Project files hold these, so they are part of the file format: add to them, but change nothing.

export type StoredMesh = (MeshPlan & Snapshot) | null;

export type StoredSolution = {
  readonly mesh: StoredMesh;
  readonly p: Float64Array;
  /** The state; at a critical point, all the unknowns of CriticalProblem. */
  readonly z: Float64Array;
  readonly scales: readonly number[];
  /** Present for the state of a simulation, which is not steady. */
  readonly time?: number;
  readonly critical?: {
    readonly kind: CriticalKind;
    readonly wave?: WaveKind;
    readonly multiplicity: number;
    readonly rate: number;
    readonly parameter: number;
    readonly span: number;
  };
};

const meshOf = ({ grid }: System): StoredMesh => (grid?.mesh.plan ?? null) as StoredMesh;

const snapshots = new WeakMap<Posed, StoredSolution>();

/** The same object for the same solution. Any but a critical point is kept as a steady state at its parameter values. */
export function snapshotOf(solution: Posed): StoredSolution {
  const { problem, z } = solution;
  const { x, p } = pointOf(solution);
  const common = { mesh: meshOf(problem.system), p, scales: problem.scales };
  let snapshot = snapshots.get(solution);
  if (problem instanceof CriticalProblem) {
    const { kind, wave, multiplicity, rate } = problem.setting;
    snapshot ??= { ...common, z, critical: { kind, ...(wave && { wave }), multiplicity, rate, ...problem.free } };
  }
  snapshot ??= { ...common, z: x.slice() };
  snapshots.set(solution, snapshot);
  return snapshot;
}

/** The state of a simulated ODE. */
export function transientSnapshot(x: Float64Array, p: Float64Array, time: number): StoredSolution {
  return { mesh: null, p, z: x, scales: Array.from(x, () => 0), time };
}

export const isTransient = (solution: Posed): boolean => snapshots.get(solution)?.time !== undefined;

const KEPT_SYSTEMS = 16;

/** Rebuilds solutions from snapshots. Those of one branch share few meshes, whose systems are kept. */
export class Restorer {
  private readonly model: Model;
  private readonly algebra: Algebra;
  private readonly systems: Recent<System> = new Recent(KEPT_SYSTEMS);
  private first: System | null = null;

  constructor(model: Model, algebra: Algebra) {
    this.model = model;
    this.algebra = algebra;
  }

  private system(mesh: StoredMesh, p: Float64Array): System {
    return this.systems.get(JSON.stringify(mesh), () => {
      const coarse = this.coarse(p);
      return mesh && coarse.grid ? coarse.grid.on(meshFrom(mesh)) : coarse;
    });
  }

  /** What is pinned or undetermined does not depend on the mesh, and shows fastest on a small one. */
  coarse(p: Float64Array): System {
    const elements = this.model.axes.map(() => 2);
    const order = this.model.domain.form.kind === 'cells' ? 2 : 4;
    return (this.first ??= createSystem(this.model, p, { order, elements }, this.algebra));
  }

  solution(snapshot: Snapshot): Posed {
    const { mesh, p, z, scales, critical } = snapshot as StoredSolution;
    const system = this.system(mesh, p);
    const problem = critical
      ? new CriticalProblem(parameterFamily(system, p, critical.parameter, critical.span), { ...critical, scales }, z)
      : steadyProblem(system, p, scales);
    const solution = { problem, z };
    snapshots.set(solution, snapshot as StoredSolution);
    return solution;
  }
}
