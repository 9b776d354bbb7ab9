/** All the fields of a state or of a mode, over the whole domain, for other programs. */
import { regionOf, type Region } from '../../discretise/regions.ts';
import type { Point, System } from '../../discretise/system.ts';
import type { FieldExpression } from '../../language/expression.ts';
import type { Model } from '../../language/model.ts';
import type { Complex } from '../../linalg/complex.ts';
import { split } from '../../linalg/vector.ts';
import { elementOrders, type Mesh } from '../../mesh/mesh.ts';
import { forEachIndex } from '../../mesh/multi-index.ts';
import { gaussLobatto } from '../../mesh/polynomials.ts';
import type { Mode } from '../../spectra/mode.ts';
import type { Values } from '../result.ts';
import { exactEntriesOf, valuesOf } from './exact-samples.ts';
import { frameOf } from './facts.ts';
import type { Sampling } from './shapes.ts';
import type { ExactComponent, WaveDirection } from './types.ts';

/** A state with all that it belongs to. */
export interface OpenState {
  read(expression: string): FieldExpression;
  readonly model: Model;
  readonly system: System;
  readonly at: Point;
  readonly mode: Mode | null;
  /** Of the state, or of the disturbance that was asked for. */
  samples(sample: Sampling): ExactComponent[];
}

export interface WholeField {
  readonly name: string;
  /** A number has one value, and the others one at each point. */
  readonly shape: 'scalar' | 'vector' | 'number';
  readonly components: readonly ExactComponent[];
}

/** Segments, quadrilaterals or hexahedra. No two elements share a point, since a pressure jumps between them. */
export interface Cells {
  readonly axes: readonly { readonly name: string; readonly values: Float64Array }[];
  /** 2^dimension points for each cell; bit d of a corner's index tells its side along direction d. */
  readonly corners: Int32Array;
  /** For each cell, the element that it is a part of. */
  readonly elements: Int32Array;
}

export interface WholeState {
  readonly parameters: Values;
  readonly eigenvalue: Complex | null;
  /** What the components of a vector lie along. */
  readonly directions: readonly string[];
  readonly homogeneous: readonly WaveDirection[];
  /** Null without a domain. */
  readonly cells: Cells | null;
  readonly fields: readonly WholeField[];
}

/** By dimension, the cells along an element for each of its orders. */
const FINENESS = [0, 8, 2, 1.5];

function subdivide(mesh: Mesh): Omit<Cells, 'axes'> & { region: Region } {
  const pieces = mesh.elements.map((_, element) => ({
    element,
    rules: elementOrders(mesh, element).map((order) =>
      gaussLobatto(order === 1 ? 2 : Math.ceil(FINENESS[mesh.dimension] * order) + 1),
    ),
  }));
  const region = regionOf(mesh, pieces);
  const [corners, elements]: number[][] = [[], []];
  for (const { element, rules } of pieces) {
    const counts = rules.map(({ points }) => points.length);
    const { firstPoint } = region.patches.patches[element];
    forEachIndex(
      counts.map((count) => count - 1),
      (index) => {
        elements.push(element);
        for (let corner = 0; corner < 2 ** mesh.dimension; corner++) {
          corners.push(
            firstPoint + counts.reduceRight((at, count, d) => at * count + index[d] + ((corner >> d) & 1), 0),
          );
        }
      },
    );
  }
  return { region, corners: new Int32Array(corners), elements: new Int32Array(elements) };
}

export const parametersOf = ({ model, at }: OpenState): Values =>
  Object.fromEntries(model.parameters.map(({ name }, k) => [name, at.p[k]]));

export function wholeStateOf(state: OpenState): WholeState {
  const { model, system, at, mode } = state;
  const common = {
    parameters: parametersOf(state),
    eigenvalue: mode?.value ?? null,
    directions: model.directions,
    homogeneous: frameOf(model, at.p).homogeneous,
  };
  const [entries] = state.samples((shape) => [exactEntriesOf(at.x, shape)]);
  const numberAt = (name: string, row: number): WholeField => {
    const [values, imaginary] = [entries.values, entries.imaginary].map((part) => part?.slice(row, row + 1));
    return { name, shape: 'number', components: [{ name, values: values as Float64Array, imaginary }] };
  };
  if (!system.grid) {
    const fields = Array.from(at.x, (_, row) => numberAt(model.components.at(row)?.name ?? `x${row + 1}`, row));
    return { ...common, cells: null, fields };
  }

  const { region, corners, elements } = subdivide(system.grid.mesh);
  const axes = system.grid.geometry
    .positions(region.slots, at.p)
    .map((values, a) => ({ name: model.axes[a].name, values }));
  const fields = model.fields.map(({ name, kind, components: own }, f): WholeField => {
    if (kind === 'number') return numberAt(name, system.blocks[f].start);
    const expression = state.read(name);
    const components = state.samples((shape) => {
      // A field is linear in the unknowns, so each part of a disturbance is sampled like a state.
      const parts = shape ? split(shape, system.size) : [at.x];
      const [re, im] = parts.map((x) => valuesOf(system, { ...at, x }, expression, region));
      return own.map((c, k) => ({ name: model.components[c].name, values: re[k], ...(shape && { imaginary: im[k] }) }));
    });
    if (entries.name !== 'sensitivity') return { name, shape: kind === 'vector' ? kind : 'scalar', components };
    const map = `${name}_sensitivity`;
    return { name: map, shape: 'scalar', components: [{ ...components[0], name: map }] };
  });
  return { ...common, cells: { axes, corners, elements }, fields };
}
