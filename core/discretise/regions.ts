import { seamNamed } from '../language/domain.ts';
import type { Model } from '../language/model.ts';
import type { Patch, PatchBasis, PatchSet, Table } from '../linalg/element-matrix.ts';
import { elementOrders, type BoundaryFace, type Location, type Mesh } from '../mesh/mesh.ts';
import { product } from '../mesh/multi-index.ts';
import { gauss, gaussLobatto, lagrangeTables, type Rule } from '../mesh/polynomials.ts';
import { Geometry, pieceAt, rangeOf } from './geometry.ts';
import { MeshSlots, type Piece, type Slots } from './slots.ts';
import { FAMILIES, nodesOf } from './space.ts';

/** Points at which kernels run, with the mesh's geometry there. */
export interface Region {
  readonly patches: PatchSet;
  readonly slots: Slots;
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

/** The sides of elements that lie on one end of the mesh's bounding box. */
function facesAtEnd(mesh: Mesh, { axis, side: end }: { axis: number; side: number }): Omit<BoundaryFace, 'boundary'>[] {
  const origin = new Array<number>(mesh.dimension).fill(0);
  const all = mesh.elements.flatMap((_, element) =>
    origin.flatMap((_zero, direction) =>
      ([0, 1] as const).map((side) => {
        const height = mesh.position(element, origin.with(direction, 2 * side - 1))[axis] * (2 * end - 1);
        return { element, direction, side, height };
      }),
    ),
  );
  const { low, length } = rangeOf(Float64Array.from(all, ({ height }) => height));
  return all.filter(({ height }) => height >= low + (1 - 1e-10) * length);
}

function boundaryRegion(mesh: Mesh, boundary: string): Region {
  const seam = seamNamed(boundary);
  return facesRegion(mesh, seam ? facesAtEnd(mesh, seam) : mesh.faces.filter((face) => face.boundary === boundary));
}

export function facesRegion(mesh: Mesh, faces: readonly Omit<BoundaryFace, 'boundary'>[]): Region {
  const pieces = faces.map(({ element, direction, side }) => ({
    element,
    rules: elementOrders(mesh, element).map((order, d) => (d === direction ? SIDES[side] : quadrature(order))),
    across: direction,
  }));
  return regionOf(mesh, pieces);
}

/** The quadrature points of a boundary, or of the volume for null. */
export const integrationRegion = (mesh: Mesh, boundary: string | null): Region =>
  boundary === null ? volumeRegion(mesh) : boundaryRegion(mesh, boundary);

export const probeRegion = (mesh: Mesh, locations: readonly Location[]): Region =>
  regionOf(mesh, locations.map(pieceAt));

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
  return { patches: { bases, patches, points }, slots: new MeshSlots(mesh, pieces) };
}

/** The tables of each family along one direction. */
function tablesAt(order: number, { points }: Rule): Table[][] {
  return FAMILIES.map((family) => lagrangeTables(nodesOf(family, order).points, points, HIGHEST_DERIVATIVE));
}

/** The regions of one mesh, each made when it is first needed. */
export class Regions {
  readonly geometry: Geometry;
  private readonly mesh: Mesh;
  private readonly integration: Map<string | null, Region> = new Map();
  private samples: Region | null = null;

  constructor(model: Model, mesh: Mesh) {
    this.geometry = new Geometry(model, mesh);
    this.mesh = mesh;
  }

  over(boundary: string | null): Region {
    const region = this.integration.get(boundary) ?? integrationRegion(this.mesh, boundary);
    this.integration.set(boundary, region);
    return region;
  }

  get sampling(): Region {
    return (this.samples ??= samplingRegion(this.mesh));
  }
}
