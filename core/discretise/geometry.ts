import type { Model } from '../language/model.ts';
import type { Expr } from '../language/symbolic/expr.ts';
import { compileKernel, type Kernel } from '../language/symbolic/kernel.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import { COINCIDENT } from '../mesh/box-plan.ts';
import type { Location, Mesh } from '../mesh/mesh.ts';
import { forEachIndex } from '../mesh/multi-index.ts';
import { gaussLobatto } from '../mesh/polynomials.ts';
import { moversOf, sharesOf } from './movers.ts';
import { PullBack } from './pull-back.ts';
import { valueAt } from './quantity.ts';
import { MeshSlots, SLOTS, type Piece, type Slots } from './slots.ts';

/** One side of the domain's bounding box. */
export interface Extent {
  readonly name: string;
  readonly low: number;
  readonly length: number;
}

/** The place in the domain that is nearest to some position. */
export interface Found extends Location {
  readonly position: readonly number[];
  /** Whether that is the position itself, as far as the mesh can tell. */
  readonly isInside: boolean;
}

/** The shape of the domain at one set of parameter values, from a few points in each element. */
interface Survey {
  readonly key: string;
  readonly positions: readonly Float64Array[];
  readonly extents: readonly Extent[];
  readonly flaw: string | null;
}

interface Chart {
  readonly coordinates: Kernel;
  readonly inverse: Kernel;
  readonly jacobian: Kernel;
  /** The parameters that shape the domain. */
  readonly parameters: readonly number[];
}

const SURVEY_RULE = gaussLobatto(5);
const MOST_ITERATIONS = 30;
/** The curved side of an imported cell only comes near the true boundary; a probe this far outside it still counts. */
const IMPORTED_SLACK = 0.05;

const charts = new WeakMap<Model['domain'], Chart>();

function chartOf(model: Model, aligned: boolean): Chart {
  const known = charts.get(model.domain);
  if (known) return known;
  const { coordinates, inverse, jacobian } = new PullBack(model, aligned);
  const compile = (outputs: readonly Expr[]): Kernel => compileKernel(outputs, (v) => v.kind !== 'slot');
  const chart = {
    coordinates: compile(coordinates),
    inverse: compile(inverse.flat()),
    jacobian: compile([jacobian]),
    parameters: variablesIn(coordinates).flatMap((v) => (v.kind === 'parameter' ? [v.index] : [])),
  };
  charts.set(model.domain, chart);
  return chart;
}

function runOn(kernel: Kernel, slots: Slots, p: Float64Array): Float64Array[] {
  return kernel.run(
    slots.get(SLOTS.position(0)).length,
    kernel.uniforms.map((v) => (v.kind === 'parameter' ? p[v.index] : 0)),
    kernel.inputs.map((v) => slots.get(v.kind === 'slot' ? v.name : '')),
  );
}

export const pieceAt = ({ element, xi }: Location): Piece => ({
  element,
  rules: xi.map((point) => ({ points: [point], weights: [1] })),
});

/** Where the points of a mesh lie in the model's domain, and the other way round. */
export class Geometry {
  private readonly model: Model;
  private readonly mesh: Mesh;
  private readonly chart: Chart;
  private readonly samples: Slots;
  private latest: Survey | null = null;

  constructor(model: Model, mesh: Mesh) {
    this.model = model;
    this.mesh = mesh;
    this.chart = chartOf(model, mesh.aligned);
    const rules = model.axes.map(() => SURVEY_RULE);
    this.samples = new MeshSlots(
      mesh,
      mesh.elements.map((_, element) => ({ element, rules })),
    );
  }

  /** By axis, the true coordinates of the points. */
  positions(slots: Slots, p: Float64Array): Float64Array[] {
    return runOn(this.chart.coordinates, slots, p);
  }

  extents(p: Float64Array): readonly Extent[] {
    return this.survey(p).extents;
  }

  /** By axis, the domain's length over the mesh's. */
  stretch(p: Float64Array): number[] {
    return this.extents(p).map(({ length }, axis) => length / rangeOf(this.samples.get(SLOTS.position(axis))).length);
  }

  /** The length of the longest wave that the narrowest part of the domain shapes: its least side, or a few times a body. */
  width(p: Float64Array): number {
    const sides = this.extents(p).map(({ length }) => length);
    const bodies = [...Map.groupBy(this.mesh.faces, ({ boundary }) => boundary).values()].map((faces) => {
      const pieces = faces.map(({ element, direction, side }) => ({
        element,
        rules: sides.map((_, d) => (d === direction ? { points: [2 * side - 1], weights: [1] } : SURVEY_RULE)),
      }));
      return Math.hypot(...this.positions(new MeshSlots(this.mesh, pieces), p).map((x) => rangeOf(x).length));
    });
    return Math.min(...sides, ...bodies.filter((size) => size > 0).map((size) => 2 * Math.PI * size));
  }

  /** What is wrong with the domain at these parameter values, as words that follow "a domain". */
  flaw(p: Float64Array): string | null {
    return this.survey(p).flaw;
  }

  /** Newton's method on the map from the mesh, started at `near` or else at the nearest point of the survey. */
  locate(targets: readonly (readonly number[])[], p: Float64Array, near?: Location): Found[] {
    const { mesh, chart } = this;
    const { extents } = this.survey(p);
    const isPlain = mesh.motions.length === 0 && !this.model.domain.map.some(Boolean);
    const anywhere = { element: 0, xi: extents.map(() => 0) };
    let locations = targets.map((target) => near ?? (isPlain ? anywhere : this.nearestSample(target, p)));
    for (let iteration = 0, isSettled = false; ; iteration++) {
      const slots = new MeshSlots(mesh, locations.map(pieceAt));
      const reached = this.positions(slots, p);
      const misses = targets.map((target, k) => target.map((x, a) => x - reached[a][k]));
      if (isSettled || iteration === (isPlain ? 1 : MOST_ITERATIONS)) {
        return locations.map((location, k) => ({
          ...location,
          position: reached.map((x) => x[k]),
          isInside: misses[k].every((miss, a) => Math.abs(miss) <= 1e-9 * extents[a].length + this.slack(location)),
        }));
      }
      const inverse = runOn(chart.inverse, slots, p);
      const next = misses.map((miss, k) =>
        mesh.locate(
          miss.map((_, b) =>
            miss.reduce((X, part, a) => X + inverse[b * miss.length + a][k] * part, slots.get(SLOTS.position(b))[k]),
          ),
        ),
      );
      isSettled = next.every(({ element, xi }, k) => {
        const before = mesh.position(locations[k].element, locations[k].xi);
        const width = Math.hypot(...mesh.metric(element, xi));
        return mesh.position(element, xi).every((X, a) => Math.abs(X - before[a]) <= 1e-9 * width);
      });
      locations = next;
    }
  }

  private slack({ element, xi }: Location): number {
    return this.model.domain.form.kind === 'cells' ? IMPORTED_SLACK * Math.hypot(...this.mesh.metric(element, xi)) : 0;
  }

  private nearestSample(target: readonly number[], p: Float64Array): Location {
    const { positions } = this.survey(p);
    let [nearest, least] = [0, Infinity];
    for (let point = 0; point < positions[0].length; point++) {
      let square = 0;
      for (let a = 0; a < target.length; a++) square += (positions[a][point] - target[a]) ** 2;
      if (square < least) [nearest, least] = [point, square];
    }
    const places: number[][] = [];
    forEachIndex(
      target.map(() => SURVEY_RULE.points.length),
      (index) => places.push(index.map((i) => SURVEY_RULE.points[i])),
    );
    return { element: Math.floor(nearest / places.length), xi: places[nearest % places.length] };
  }

  private survey(p: Float64Array): Survey {
    const key = this.chart.parameters.map((index) => p[index]).join();
    if (this.latest?.key === key) return this.latest;
    const positions = this.positions(this.samples, p);
    const extents = this.model.axes.map(({ name }, axis) => ({ name, ...rangeOf(positions[axis]) }));
    return (this.latest = { key, positions, extents, flaw: this.findFlaw(p, positions) });
  }

  private findFlaw(p: Float64Array, positions: readonly Float64Array[]): string | null {
    const { axes, domain } = this.model;
    const flat = axes.find(({ low, high }) => !(valueAt(high, p) > valueAt(low, p)));
    if (flat) return `with no length along ${flat.name}`;
    const stray =
      domain.form.kind !== 'cells' && this.mesh.faces.find(({ boundary }) => !domain.walls.includes(boundary));
    if (stray) return `with the new boundary ${stray.boundary}, which has no conditions (put these values in the file)`;
    const isStuck = moversOf(this.model).some(({ value }, k) => {
      const { reference, field } = this.mesh.motions[k];
      return !field && Math.abs(valueAt(value, p) - reference) > 1e-10 * (1 + Math.abs(reference));
    });
    if (isStuck || this.hasReorderedEnds(p))
      return 'whose mesh cannot follow this change of shape (a sweep makes a new mesh for each value)';
    const [jacobians] = runOn(this.chart.jacobian, this.samples, p);
    const sign = domain.map.some(Boolean) ? Math.sign(jacobians.reduce((sum, jacobian) => sum + jacobian)) : 1;
    const point = jacobians.findIndex((jacobian) => !(sign * jacobian > 0 && Number.isFinite(jacobian)));
    if (point >= 0) return `that is folded or pinched near ${this.describe(positions.map((x) => x[point]))}`;
    const radii = rangeOf(positions[0]);
    return axes[0].name === 'r' && radii.low < -1e-10 * radii.length ? 'that reaches below r = 0' : null;
  }

  /** Whether an end of a removed box has passed another, or the box's own. No element folds where none lies between. */
  private hasReorderedEnds(p: Float64Array): boolean {
    const { plan } = this.mesh;
    if (!('axes' in plan) || !plan.knots?.length) return false;
    return plan.axes.some((_, axis) => {
      const before = [0, 1, ...(plan.removed ?? []).flatMap(({ ranges }) => ranges[axis])];
      const now = [0, 1, ...sharesOf(this.model, axis).flatMap((ends) => ends.map((end) => valueAt(end, p)))];
      const [was, is] = [before, now].map((shares) =>
        shares.map((share) => Math.max(-1e-6, Math.min(1 + 1e-6, share))),
      );
      const order = [...was.keys()].sort((a, b) => was[a] - was[b]);
      return order.some((end, k) => k > 0 && is[end] < is[order[k - 1]] - COINCIDENT);
    });
  }

  describe(position: readonly number[]): string {
    return this.model.axes.map(({ name }, a) => `${name} = ${Number(position[a].toPrecision(3))}`).join(', ');
  }
}

export function rangeOf(values: Float64Array): { low: number; length: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return { low, length: high - low };
}
