import type { Model } from '../language/model.ts';
import type { Resolution } from '../language/study-file.ts';
import { ZERO } from '../language/symbolic/expr.ts';
import type { Algebra } from '../linalg/algebra.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { largest } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { product } from '../mesh/multi-index.ts';
import { formulate } from './formulation.ts';
import { Geometry } from './geometry.ts';
import { initialMesh } from './initial-mesh.ts';
import { MatrixSystem } from './matrix-system.ts';
import { OdeSystem } from './ode-system.ts';
import { PdeSystem } from './pde-system.ts';
import { ProblemError, type Block, type System } from './system.ts';
import { isUndetermined } from './undetermined.ts';

export const MOST_UNKNOWNS = 2_000_000;
const PROBE_ORDER = 8;
const QUADRATURE_NOISE = 0.02;

/** The model on its first grid, at the parameter values `p`. */
export function createSystem(model: Model, p: Float64Array, resolution: Resolution, algebra: Algebra): System {
  if (model.matrices) return new MatrixSystem(model.matrices, algebra);
  if (model.axes.length === 0) return new OdeSystem(model, algebra, isUndetermined(new OdeSystem(model, algebra), p));
  const nodes = product((resolution.elements ?? []).map((count) => count * (resolution.order ?? 4) + 1));
  checkSize(model, nodes);
  const mesh = initialMesh(model, p, resolution);
  checkSize(model, mesh.elements.length * mesh.orders[0] ** mesh.dimension);
  const flaw = new Geometry(model, mesh).flaw(p);
  if (flaw) throw new ProblemError(`These parameter values give a domain ${flaw}.`);
  return systemOn(model, mesh, p, algebra);
}

function checkSize({ components }: Model, nodes: number): void {
  if (nodes * components.length <= MOST_UNKNOWNS) return;
  throw new ProblemError(`This grid has more than ${MOST_UNKNOWNS} unknowns. Take fewer elements or a lower order.`);
}

export function systemOn(model: Model, mesh: Mesh, p: Float64Array, algebra: Algebra): System {
  const unpinned = formulate(model, mesh.aligned, []);
  const free = new PdeSystem(unpinned, mesh, algebra);
  // A map may bend the elements of a fixed grid beyond what their quadrature resolves.
  const pressures = model.fields.flatMap(({ kind }, block) => (kind === 'pressure' ? [block] : []));
  const probe =
    pressures.length > 0 && model.domain.map.some(Boolean)
      ? new PdeSystem(unpinned, initialMesh(model, p, { order: PROBE_ORDER }), algebra)
      : free;
  const floating = pressures.flatMap((block) =>
    ignoresConstant(probe, probe.blocks[block], p) ? model.fields[block].components : [],
  );
  const formulation = floating.length === 0 ? unpinned : formulate(model, mesh.aligned, floating);
  const system = floating.length === 0 ? free : new PdeSystem(formulation, mesh, algebra);
  if (!isUndetermined(system, p)) return system;
  const drifting = pressures.length > 0 ? driftingIn(model, probe, p) : [];
  const held =
    drifting.length > 0 && new PdeSystem(formulate(model, mesh.aligned, [...floating, ...drifting]), mesh, algebra);
  return held && !isUndetermined(held, p) ? held : new PdeSystem(formulation, mesh, algebra, true);
}

/** The velocities along endless directions that start at zero and that nothing brakes. Their means would drift on a grid. */
function driftingIn(
  { fields, components, axes, directions, domain }: Model,
  system: System,
  p: Float64Array,
): number[] {
  const bounded = axes.filter((_, axis) => !domain.periodic.includes(axis)).map(({ name }) => name);
  const endless = [...directions.keys()].filter((k) => !bounded.includes(directions[k]));
  return fields.flatMap(({ kind, components: own }, block) => {
    const { start, end } = system.blocks[block];
    const length = (end - start) / own.length;
    return (kind === 'vector' ? endless : [])
      .filter((k) => components[own[k]].start === ZERO)
      .filter((k) => ignoresConstant(system, { start: start + k * length, end: start + (k + 1) * length }, p))
      .map((k) => own[k]);
  });
}

/**
 * Whether adding a constant to some unknowns leaves the residual as it is. Quadrature on curved elements is not exact, so
 * each row's change is held against what random values do to that row.
 */
function ignoresConstant(system: System, { start, end }: Pick<Block, 'start' | 'end'>, p: Float64Array): boolean {
  const at = { x: system.start(p), p };
  const effect = (values: Float64Array): Float64Array => {
    const x = new Float64Array(system.size);
    x.set(values, start);
    return system.derivative(at, { x });
  };
  const random = randomStream(0);
  const typical = [0, 1, 2].map(() => effect(randomVector(end - start, random)));
  const rounding = 1e-13 * largest(typical[0]);
  return effect(new Float64Array(end - start).fill(1)).every(
    (change, row) => Math.abs(change) <= QUADRATURE_NOISE * Math.hypot(...typical.map((own) => own[row])) + rounding,
  );
}
