import { pictureOf, type Picture } from '../../discretise/picture.ts';
import { probeRegion, type Region } from '../../discretise/regions.ts';
import type { Grid, Point, System } from '../../discretise/system.ts';
import { readFieldExpression, type FieldExpression } from '../../language/expression.ts';
import { InputError } from '../../language/input-error.ts';
import type { Model } from '../../language/model.ts';
import { Recent } from '../recent.ts';
import { exactEntriesOf, exactSamplesOf, interleaved, magnified, rounded } from './exact-samples.ts';
import { frameOf } from './facts.ts';
import { entriesOf, largestMagnitude, rescaled } from './field-sampler.ts';
import { isRescaled, type Sampling } from './shapes.ts';
import { packLines, streamlinesOf } from './streamlines.ts';
import type {
  ExactComponent,
  ExactSamples,
  FieldRequest,
  FieldView,
  Points,
  Samples,
  StreamlineRequest,
  Streamlines,
} from './types.ts';

/** A state, or the disturbance of it that a request names. Equal ids mean equal states. */
export interface Drawn {
  readonly id: string;
  readonly system: System;
  readonly at: Point;
  samples(sample: Sampling): ExactComponent[];
}

type Files = ReadonlyMap<string, Uint8Array> | undefined;

/** Samples expressions in the states of one model. */
export class FieldViews {
  private readonly text: string;
  private readonly files: Files;
  private readonly model: Model;
  private readonly expressions: Recent<FieldExpression> = new Recent(16);
  private readonly views: Recent<{ view: FieldView; factor: number }> = new Recent(4);
  private readonly pictures: WeakMap<System, Recent<Picture>> = new WeakMap();

  constructor(text: string, files: Files, model: Model) {
    this.files = files;
    this.text = text;
    this.model = model;
  }

  field(source: Drawn, request: FieldRequest): FieldView {
    const { system, at } = source;
    if (system.grid) return this.scaledField(source, request).view;
    return { ...entriesOf(at.x), ...rounded(this.exact(source, request).components) };
  }

  sample(source: Drawn, request: FieldRequest, points: Points): Samples {
    gridOf(source.system);
    return rounded(this.exact(source, request, points).components);
  }

  /** What `sample` gives or, without points, `field`, in double precision. A point outside the domain has NaN. */
  exact(source: Drawn, request: FieldRequest, points?: Points): ExactSamples {
    const { system, at } = source;
    if (!system.grid) {
      return {
        positions: at.x.map((_, row) => row + 1),
        components: source.samples((shape) => [exactEntriesOf(at.x, shape)]),
      };
    }
    if (points?.length === 0) return { positions: new Float64Array(), components: [] };
    const { mesh, geometry } = system.grid;
    const found = points && geometry.locate(points, at.p);
    const region = found ? probeRegion(mesh, found) : this.picture(system, request).region;
    const components = this.samplesIn(source, request, region);
    found?.forEach(({ isInside }, i) => {
      if (isInside) return;
      for (const { values, imaginary } of components) [values, imaginary].forEach((part) => part?.fill(NaN, i, i + 1));
    });
    return {
      positions: points ? new Float64Array() : this.positions(source, request),
      components: isRescaled(request) ? magnified(components, this.scaledField(source, request).factor) : components,
    };
  }

  streamlines(source: Drawn, request: FieldRequest, within: StreamlineRequest['within']): Streamlines {
    const view = this.field(source, request);
    if (view.axes.length < 2 || view.components.length < 2) throw new Error('Streamlines need a vector in a plane.');
    const axes = view.axes.map((axis, k) => ({
      ...axis,
      low: Math.max(axis.low, within?.[k].low ?? -Infinity),
      high: Math.min(axis.high, within?.[k].high ?? Infinity),
    }));
    return axes.every(({ low, high }) => low < high) ? streamlinesOf({ ...view, axes }) : packLines([]);
  }

  expression({ expression }: FieldRequest): FieldExpression {
    try {
      return this.expressions.get(expression, () => readFieldExpression(this.text, expression, this.files));
    } catch (error) {
      throw error instanceof InputError ? new Error([error.message, error.suggestion ?? []].flat().join(' ')) : error;
    }
  }

  private samplesIn(source: Drawn, request: FieldRequest, region: Region): ExactComponent[] {
    return source.samples((shape) => exactSamplesOf(source.system, source.at, shape, this.expression(request), region));
  }

  private positions(source: Drawn, request: FieldRequest): Float64Array {
    const { system, at } = source;
    const { region, axes } = this.picture(system, request);
    const coordinates = gridOf(system).geometry.positions(region.slots, at.p);
    return interleaved(axes.map((axis) => coordinates[axis]));
  }

  private scaledField(source: Drawn, request: FieldRequest): { view: FieldView; factor: number } {
    return this.views.get(JSON.stringify([source.id, request]), () => {
      const { system, at } = source;
      const { region, axes, triangles, edges } = this.picture(system, request);
      const extents = gridOf(system).geometry.extents(at.p);
      const positions = new Float32Array(this.positions(source, request));
      const samples = rounded(this.samplesIn(source, request, region));
      // A field that is only noise in a mode, whose largest is 1, is not blown up.
      const largest = isRescaled(request) ? largestMagnitude(samples) : 1;
      const factor = largest > 1e-7 ? 1 / largest : 1;
      const ranges = axes.map((index) => ({
        name: extents[index].name,
        index,
        component: this.model.directions.indexOf(extents[index].name),
        low: extents[index].low,
        high: extents[index].low + extents[index].length,
      }));
      const across = extents.find((_, axis) => !axes.includes(axis));
      const depth = across && across.low + across.length * (request.slice?.at ?? 0.5);
      return {
        factor,
        view: {
          ...(factor === 1 ? samples : rescaled(samples, factor)),
          axes: ranges,
          ...frameOf(this.model, at.p),
          depth,
          factor,
          positions,
          triangles,
          edges,
        },
      };
    });
  }

  private picture(system: System, request: FieldRequest): Picture {
    const { mesh } = gridOf(system);
    const slice = mesh.dimension === 3 ? (request.slice ?? { axis: 2, at: 0.5 }) : null;
    const known = this.pictures.get(system) ?? new Recent<Picture>(3);
    this.pictures.set(system, known);
    return known.get(JSON.stringify(slice), () => pictureOf(mesh, slice));
  }
}

function gridOf({ grid }: System): Grid {
  if (!grid) throw new Error('Only a problem with a domain has fields to draw.');
  return grid;
}
