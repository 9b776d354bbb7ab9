import type { Patch, PatchBasis, PatchSet, Table } from '../linalg/element-matrix.ts';
import { elementOrders, type Location, type Mesh } from '../mesh/mesh.ts';
import { forEachIndex, product } from '../mesh/multi-index.ts';
import { gauss, gaussLobatto, lagrangeTables, type Rule } from '../mesh/polynomials.ts';
import { cofactor, determinant, FAMILIES, nodesOf } from './space.ts';

/** The names under which kernels read the geometry of the mesh. */
export const SLOTS = {
  position: (axis: number): string => `X${axis}`,
  /** ∂ξ_direction/∂X_axis. */
  gradient: (direction: number, axis: number): string => `G${direction}${axis}`,
  /** The quadrature weight in the volume. */
  weight: 'W',
  /** On a face, the normal times the quadrature weight. */
  area: (axis: number): string => `N${axis}`,
} as const;

/** Points at which kernels run, with the mesh's geometry there. */
export interface Region {
  readonly patches: PatchSet;
  readonly slots: ReadonlyMap<string, Float64Array>;
}

interface Piece {
  readonly element: number;
  /** By direction. */
  readonly rules: readonly Rule[];
  /** The direction that a face lies across. */
  readonly across?: number;
}

/** Measures may hold second derivatives, and the motion of a probe adds one more. */
const HIGHEST_DERIVATIVE = 3;
const SIDES: readonly Rule[] = [
  { points: [-1], weights: [1] },
  { points: [1], weights: [1] },
];

/** Exact for a product of three functions. At order 1 it is the trapezoidal rule, which gives finite differences. */
function quadrature(order: number): Rule {
  return order === 1 ? gaussLobatto(2) : gauss(Math.ceil((3 * order + 1) / 2));
}

function volumeRegion(mesh: Mesh): Region {
  const pieces = mesh.elements.map((_, element) => ({ element, rules: elementOrders(mesh, element).map(quadrature) }));
  return regionOf(mesh, pieces);
}

/** A grid in each element that is finer than its nodes and reaches its corners. */
function samplingRegion(mesh: Mesh): Region {
  const pieces = mesh.elements.map((_, element) => ({
    element,
    rules: elementOrders(mesh, element).map((order) => gaussLobatto(2 * order + 1)),
  }));
  return regionOf(mesh, pieces);
}

function boundaryRegion(mesh: Mesh, boundary: string): Region {
  const pieces = mesh.faces
    .filter((face) => face.boundary === boundary)
    .map(({ element, direction, side }) => ({
      element,
      rules: elementOrders(mesh, element).map((order, d) => (d === direction ? SIDES[side] : quadrature(order))),
      across: direction,
    }));
  return regionOf(mesh, pieces);
}

export function probeRegion(mesh: Mesh, locations: readonly Location[]): Region {
  const pieces = locations.map(({ element, xi }) => ({
    element,
    rules: xi.map((point) => ({ points: [point], weights: [1] })),
  }));
  return regionOf(mesh, pieces);
}

export function regionOf(mesh: Mesh, pieces: readonly Piece[]): Region {
  const bases: PatchBasis[] = [];
  const basisIndices = new Map<string, number>();
  const tables = new Map<string, Table[][]>();
  let points = 0;
  const patches = pieces.map(({ element, rules }): Patch => {
    const orders = elementOrders(mesh, element);
    const keys = rules.map((rule, d) => `${orders[d]},${rule.points.length},${rule.points[0]}`);
    const key = keys.join();
    const tablesAlong = (d: number): Table[][] => {
      if (!tables.has(keys[d])) tables.set(keys[d], tablesAt(orders[d], rules[d]));
      return tables.get(keys[d]) as Table[][];
    };
    const basis =
      basisIndices.get(key) ?? bases.push(FAMILIES.map((family) => orders.map((_, d) => tablesAlong(d)[family]))) - 1;
    basisIndices.set(key, basis);
    const firstPoint = points;
    points += product(rules.map((rule) => rule.points.length));
    return { element, basis, firstPoint };
  });
  return { patches: { bases, patches, points }, slots: geometryAt(mesh, pieces, points) };
}

/** The tables of each family along one direction. */
function tablesAt(order: number, { points }: Rule): Table[][] {
  return FAMILIES.map((family) => lagrangeTables(nodesOf(family, order).points, points, HIGHEST_DERIVATIVE));
}

function geometryAt(mesh: Mesh, pieces: readonly Piece[], points: number): Map<string, Float64Array> {
  const slots = new Map<string, Float64Array>();
  const slot = (name: string): Float64Array => {
    const values = new Float64Array(points);
    slots.set(name, values);
    return values;
  };
  const axes = Array.from({ length: mesh.dimension }, (_, axis) => axis);
  const positions = axes.map((axis) => slot(SLOTS.position(axis)));
  const gradients = axes.flatMap((d) =>
    axes.filter((a) => a === d || !mesh.aligned).map((a) => ({ d, a, values: slot(SLOTS.gradient(d, a)) })),
  );
  const weights = slot(SLOTS.weight);
  const areas = pieces[0]?.across === undefined ? [] : axes.map((axis) => slot(SLOTS.area(axis)));

  let point = 0;
  const xi = axes.map(() => 0);
  for (const { element, rules, across } of pieces) {
    forEachIndex(
      rules.map((rule) => rule.points.length),
      (index) => {
        let weight = 1;
        for (const d of axes) {
          xi[d] = rules[d].points[index[d]];
          weight *= rules[d].weights[index[d]];
        }
        const position = mesh.position(element, xi);
        const metric = mesh.metric(element, xi);
        const jacobian = determinant(metric);
        for (const axis of axes) positions[axis][point] = position[axis];
        for (const { d, a, values } of gradients) values[point] = cofactor(metric, d, a) / jacobian;
        weights[point] = weight * Math.abs(jacobian);
        if (across !== undefined) for (const a of axes) areas[a][point] = weight * cofactor(metric, across, a);
        point++;
      },
    );
  }
  return slots;
}

/** The regions of one mesh, each made when it is first needed. */
export class Regions {
  private readonly mesh: Mesh;
  private readonly integration: Map<string | null, Region> = new Map();
  private samples: Region | null = null;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }

  /** The quadrature points of a boundary, or of the volume for null. */
  over(boundary: string | null): Region {
    let region = this.integration.get(boundary);
    region ??= boundary === null ? volumeRegion(this.mesh) : boundaryRegion(this.mesh, boundary);
    this.integration.set(boundary, region);
    return region;
  }

  get sampling(): Region {
    return (this.samples ??= samplingRegion(this.mesh));
  }
}
