import { MOST_UNKNOWNS } from '../../discretise/create-system.ts';
import { Geometry } from '../../discretise/geometry.ts';
import { initialMesh } from '../../discretise/initial-mesh.ts';
import { CONTINUOUS, PRESSURE, Space } from '../../discretise/space.ts';
import { ProblemError } from '../../discretise/system.ts';
import type { FieldKind, Model } from '../../language/model.ts';
import type { Resolution } from '../../language/study-file.ts';
import type { Expr } from '../../language/symbolic/expr.ts';
import { parametersIn } from '../../language/waves.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { Recent } from '../recent.ts';
import { pictureOf } from './outline-picture.ts';
import type { MeshOutline } from './outline-types.ts';

const MOST_BREAKS_DRAWN = 128;
const KEPT_MESHES = 8;

/** All that does not depend on the fields. */
interface Meshed extends Omit<MeshOutline, 'study' | 'unknowns'> {
  /** The unknowns of one component. Null where even those are too many. */
  readonly nodes: Readonly<Record<FieldKind, number>> | null;
}

/** An expression keeps its `id` only while something holds it, so each entry holds its model. */
const meshes = new Recent<{ model: Model; meshed: Meshed }>(KEPT_MESHES);
const fileNumbers = new WeakMap<object, number>();
let filesSeen = 0;

/** All that the first mesh depends on. It is graded where values jump, and has breaks at kinks. */
function keyOf(model: Model, { order, elements }: Resolution): string {
  const { axes, domain, kinks, values, parameters } = model;
  const expressions: Expr[] = [];
  const abridge = (key: string, value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (key === 'cells') {
      if (!fileNumbers.has(value)) fileNumbers.set(value, ++filesSeen);
      return fileNumbers.get(value);
    }
    if (!('op' in value)) return value;
    expressions.push(value as Expr);
    return (value as Expr).id;
  };
  const conditions = domain.form.kind === 'cells' ? [] : [kinks, values];
  const structure = JSON.stringify([axes, domain, conditions, order, elements], abridge);
  return `${structure} ${parametersIn(expressions)
    .map((index) => parameters[index].value)
    .join()}`;
}

function nodesOn(mesh: Mesh): Meshed['nodes'] {
  if (mesh.elements.length * mesh.orders[0] ** mesh.dimension > MOST_UNKNOWNS) return null;
  const [, shared, all] = new Space(mesh, [CONTINUOUS, PRESSURE]).offsets;
  return { scalar: shared, vector: shared, pressure: all - shared, number: 1 };
}

function meshAnew(model: Model, resolution: Resolution): Meshed {
  const p = Float64Array.from(model.parameters, ({ value }) => value);
  const { form, map } = model.domain;
  const isBox = form.kind === 'box';
  try {
    const mesh = initialMesh(model, p, resolution);
    const geometry = new Geometry(model, mesh);
    const { picture, extents } = pictureOf(model, mesh, geometry, p);
    const axes = extents.map(({ low, length }, axis) => {
      const breaks = 'axes' in mesh.plan ? mesh.plan.axes[axis].breaks.slice(1, -1) : [];
      const [name, elements] = [model.axes[axis].name, breaks.length + 1];
      return { name, low, high: low + length, elements, breaks: elements > MOST_BREAKS_DRAWN ? [] : breaks };
    });
    // At the values that it was made for, only a map can fold a mesh.
    const flaw = map.some(Boolean) ? geometry.flaw(p) : null;
    const isFinite = extents.every(({ length }) => Number.isFinite(length));
    return {
      isBox,
      order: mesh.orders[0],
      elements: mesh.elements.length,
      nodes: nodesOn(mesh),
      axes: isFinite ? axes : [],
      picture: isFinite ? picture : null,
      problem: flaw && `The map gives a domain ${flaw}.`,
    };
  } catch (error) {
    const { message } = error as Error;
    const problem = error instanceof ProblemError ? message : `The domain could not be meshed: ${message}`;
    return { isBox, order: resolution.order ?? 0, elements: 0, nodes: null, axes: [], picture: null, problem };
  }
}

export function meshOf(model: Model, study: string | null, resolution: Resolution): MeshOutline {
  const { meshed } = meshes.get(keyOf(model, resolution), () => ({ model, meshed: meshAnew(model, resolution) }));
  const { nodes, problem, ...rest } = meshed;
  const unknowns = nodes && model.components.reduce((sum, { field }) => sum + nodes[model.fields[field].kind], 0);
  const isTooLarge = rest.elements * rest.order ** model.axes.length * model.components.length > MOST_UNKNOWNS;
  const excess = `This grid has more than ${MOST_UNKNOWNS} unknowns. Take fewer elements or a lower order.`;
  return { ...rest, study, unknowns, problem: problem ?? (isTooLarge ? excess : null) };
}
