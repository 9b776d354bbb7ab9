import { extentsOf } from '../../discretise/box.ts';
import { pictureOf, type Picture } from '../../discretise/picture.ts';
import type { Grid, Point, System } from '../../discretise/system.ts';
import { readFieldExpression, type FieldExpression } from '../../language/expression.ts';
import { InputError } from '../../language/input-error.ts';
import type { Model } from '../../language/model.ts';
import { Recent } from '../recent.ts';
import {
  coordinatesOf,
  exactEntriesOf,
  exactSamplesOf,
  interleaved,
  magnified,
  probesAt,
  rounded,
} from './exact-samples.ts';
import { entriesOf, largestMagnitude, rescaled } from './field-sampler.ts';
import { streamlinesOf } from './streamlines.ts';
import type { ExactSamples, FieldRequest, FieldView, Points, Samples, Streamlines } from './types.ts';

/** A state, or the mode of it that a request names. Equal ids mean equal states. */
export interface Drawn {
  readonly id: string;
  readonly system: System;
  readonly at: Point;
  readonly mode: Float64Array | null;
}

/** Samples expressions in the states of one model. */
export class FieldViews {
  private readonly text: string;
  private readonly model: Model;
  private readonly expressions: Recent<FieldExpression> = new Recent(16);
  private readonly views: Recent<{ view: FieldView; factor: number }> = new Recent(4);
  private readonly pictures: WeakMap<System, Recent<Picture>> = new WeakMap();

  constructor(text: string, model: Model) {
    this.text = text;
    this.model = model;
  }

  field(source: Drawn, request: FieldRequest): FieldView {
    const { system, at } = source;
    return system.grid ? this.scaledField(source, request).view : entriesOf(at.x, source.mode);
  }

  sample(source: Drawn, request: FieldRequest, points: Points): Samples {
    gridOf(source.system);
    return rounded(this.exact(source, request, points).components);
  }

  /** What `sample` gives or, without points, `field`, before it is rounded to single precision. */
  exact(source: Drawn, request: FieldRequest, points?: Points): ExactSamples {
    const { system, at, mode } = source;
    if (!system.grid) return { positions: at.x.map((_, row) => row + 1), components: [exactEntriesOf(at.x, mode)] };
    if (points?.length === 0) return { positions: new Float64Array(), components: [] };
    const region = points
      ? probesAt(system.grid, extentsOf(this.model, at.p), points)
      : this.picture(system, request).region;
    const components = exactSamplesOf(system, at, mode, this.expression(request), region);
    return {
      positions: points ? new Float64Array() : this.positions(source, request),
      components: mode ? magnified(components, this.scaledField(source, request).factor) : components,
    };
  }

  streamlines(source: Drawn, request: FieldRequest): Streamlines {
    const view = this.field(source, request);
    if (view.axes.length < 2 || view.components.length < 2) throw new Error('Streamlines need a vector in a plane.');
    return streamlinesOf(view);
  }

  private expression({ expression }: FieldRequest): FieldExpression {
    try {
      return this.expressions.get(expression, () => readFieldExpression(this.text, expression));
    } catch (error) {
      throw error instanceof InputError ? new Error([error.message, error.suggestion ?? []].flat().join(' ')) : error;
    }
  }

  private positions(source: Drawn, request: FieldRequest): Float64Array {
    const { system, at } = source;
    const { region, axes } = this.picture(system, request);
    const coordinates = coordinatesOf(this.model, at.p, region);
    return interleaved(axes.map((axis) => coordinates[axis]));
  }

  private scaledField(source: Drawn, request: FieldRequest): { view: FieldView; factor: number } {
    return this.views.get(JSON.stringify([source.id, request]), () => {
      const { system, at } = source;
      const { region, axes, triangles, edges } = this.picture(system, request);
      const extents = extentsOf(this.model, at.p);
      const positions = new Float32Array(this.positions(source, request));
      const samples = rounded(exactSamplesOf(system, at, source.mode, this.expression(request), region));
      // A field that is only noise in a mode, whose largest is 1, is not blown up.
      const largest = request.mode ? largestMagnitude(samples) : 1;
      const factor = largest > 1e-7 ? 1 / largest : 1;
      const ranges = axes.map((index) => ({
        name: extents[index].name,
        index,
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
