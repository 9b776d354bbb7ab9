import type { FieldView, Samples } from '../../studies/views/types.ts';
import type { Line, Mark, Scene, XY } from '../chart/scene.ts';
import { seriesInk } from '../chart/style.ts';
import { paddedRange } from '../chart/ticks.ts';
import { extremesOverPhases, uniformValue, type Range } from '../field/ranges.ts';
import { amplitude, chosenComponent, oscillates, scalarAt, titleOf, type Part } from '../field/scalars.ts';

/** One quantity along a line. */
export interface Curve {
  readonly name: string;
  readonly positions: ArrayLike<number>;
  readonly samples: Samples;
  readonly part: Part;
  /** Over all phases; null if nothing is finite. */
  readonly extremes: Range | null;
  /** The one value of a curve that varies only by rounding. */
  readonly uniform: number | null;
}

const DASHES = ['solid', 'dashed', 'dotted'] as const;

export function curveOf(expression: string, positions: ArrayLike<number>, samples: Samples, part: Part): Curve {
  const extremes = extremesOverPhases(samples, part);
  const uniform = extremes && uniformValue(extremes);
  return { name: titleOf(expression, samples, part), positions, samples, part, extremes, uniform };
}

/** The core scales each field of a mode by itself, but curves on one axis need their true proportions. */
export function unscaled(view: Samples & Pick<FieldView, 'factor'>): Samples {
  const { components, factor = 1 } = view;
  const restore = (values: Float32Array): Float32Array => values.map((value) => value / factor);
  return {
    components: components.map(({ name, values, imaginary }) => ({
      name,
      values: restore(values),
      imaginary: imaginary && restore(imaginary),
    })),
  };
}

/** A wave's component that is a quarter turn out of phase would be a flat line. This is its imaginary part; else null. */
export function inQuadrature(curve: Curve): Curve | null {
  const { name = '', values, imaginary } = chosenComponent(curve.samples, curve.part) ?? {};
  if (!values || !imaginary || !curve.extremes || curve.uniform !== null) return null;
  const { high } = curve.extremes;
  if (values.some((value) => Math.abs(value) > 1e-3 * high)) return null;
  return { ...curve, samples: { components: [{ name, values: imaginary, imaginary: values.map((value) => -value) }] } };
}

/** Never colour alone. */
export function styleOf(index: number): Required<Pick<Line, 'ink' | 'dash'>> {
  return { ink: seriesInk(index), dash: DASHES[index % DASHES.length] };
}

export function valuesOf({ samples, part, uniform, positions }: Curve, phase: number): Float32Array {
  return uniform === null ? scalarAt(samples, part, phase) : new Float32Array(positions.length).fill(uniform);
}

function pointsOf({ positions }: Curve, values: Float32Array): XY[] {
  return Array.from(values, (value, i) => [positions[i], Number.isFinite(value) ? value : NaN]);
}

/** The band that a mode sweeps as it plays. */
function envelopeOf(curve: Curve, index: number): Mark[] {
  if (curve.uniform !== null || !oscillates(curve.samples)) return [];
  const chosen = chosenComponent(curve.samples, curve.part);
  const upper = pointsOf(curve, amplitude(chosen ? [chosen] : curve.samples.components)).filter(([, y]) => y >= 0);
  const lower = upper.map(([x, y]): XY => [x, chosen ? -y : 0]).reverse();
  return [{ kind: 'area', rings: [[...upper, ...lower]], ink: seriesInk(index), opacity: 0.08 }];
}

/** `dots` are the samples to mark, such as the ends of the elements. */
export function curvesScene(
  curves: readonly Curve[],
  axis: string,
  phase: number,
  dots: readonly number[] = [],
): Scene {
  const lines = curves.flatMap((curve, index): Mark[] => {
    const points = pointsOf(curve, valuesOf(curve, phase));
    const style = styleOf(index);
    return [
      { kind: 'line', points, ...style },
      ...dots.map((i): Mark => ({ kind: 'marker', at: points[i], shape: 'circle', size: 4, ink: style.ink })),
    ];
  });
  const ends = curves.flatMap(({ positions }) => [positions[0], positions[positions.length - 1]]);
  const heights = curves.flatMap(({ extremes, uniform }) => uniform ?? (extremes ? [extremes.low, extremes.high] : []));
  return {
    x: { title: axis, range: paddedRange(ends, 0) },
    y: { title: curves.length === 1 ? curves[0].name : '', range: paddedRange(heights) },
    marks: [...curves.flatMap(envelopeOf), ...lines],
  };
}

const MOST_NAMED = 16;

/** The scene of a vector entry by entry, in which each dot has the name of its variable if they are few. */
export function withRowNames(scene: Scene, names: readonly string[]): Scene {
  const named = (mark: Mark): Mark => (mark.kind === 'marker' ? { ...mark, label: names[mark.at[0] - 1] } : mark);
  const marks = names.length > MOST_NAMED ? scene.marks : scene.marks.map(named);
  return { ...scene, x: { ...scene.x, range: paddedRange(scene.x.range, 0.03) }, marks };
}

/** Cuts `u, at(v, [0.5])` at the commas that are outside all brackets. */
export function splitList(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number('(['.includes(letter)) - Number(')]'.includes(letter));
    if (letter === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += letter;
  }
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}
