/** A section swept through layers. Each triangle makes a prism between one layer and the next. */
import type { FieldView } from '../../studies/views/types.ts';
import { defaultRange, type FieldRange } from '../field/ranges.ts';
import { amplitude, chosenComponent, oscillates, phased, scalarAt, type Part } from '../field/scalars.ts';
import { layoutOf, type Direction, type Layout } from './layout.ts';
import { planeSection, splitAt, stripSection, strongestAt, type Section } from './section.ts';
import { added, areaVector, dot, type Vector } from './vectors.ts';

export interface Body {
  readonly layout: Layout;
  readonly section: Section;
  /** The swept coordinate of each layer. */
  readonly layers: readonly number[];
  /** How fast the phase grows with it. */
  readonly wavenumber: number;
  /** The section's samples, layer after layer. */
  readonly nodes: readonly Vector[];
  /** Whether its last layer is its first, as after a full turn. */
  readonly isClosed: boolean;
  /** Whether the section's triangles run clockwise, seen from the next layer. */
  readonly isMirrored: boolean;
  /** Whether a cutaway takes the prism between this layer and the next. */
  readonly isCut: (triangle: number, layer: number) => boolean;
  /** Over all phases. */
  readonly range: FieldRange;
}

export interface Sweep {
  readonly part: Part;
  /** Whether the field goes as a wave along the homogeneous directions. */
  readonly isWave: boolean;
  readonly wavelengths?: number;
}

const STEPS = { perWave: 24, straight: 16, round: 72, most: 192 };

/** Their number is a multiple of four, so that a cutaway ends on a layer. */
function placesAlong({ name, low, high, wavenumber }: Direction, most: number): number[] {
  const waves = (Math.abs(wavenumber) * (high - low)) / (2 * Math.PI);
  const wanted = Math.max(
    Math.min(STEPS.perWave * waves, most),
    6 * waves,
    STEPS[name === 'theta' ? 'round' : 'straight'],
  );
  const count = 4 * Math.ceil(Math.min(wanted, 4 * STEPS.most) / 4 - 1e-6);
  return Array.from({ length: count + 1 }, (_, step) => low + ((high - low) * step) / count);
}

/** A revolved body loses a quarter turn. Any other loses the top of its front half, down to where the field is strongest. */
function cutaway(whole: Section, layout: Layout, steps: number): Pick<Body, 'section' | 'isCut'> {
  const { directions, upright, isRevolved, place } = layout;
  if (isRevolved) return { section: whole, isCut: (_, layer) => layer >= 0.75 * steps };
  const { low, high } = directions[upright];
  const share = Math.min(Math.max((strongestAt(whole, upright) - low) / (high - low), 0.1), 0.9);
  const height = Math.fround(low + share * (high - low));
  const section = splitAt(whole, upright, height);
  const { positions, triangles } = section;
  const isHigh = Array.from({ length: triangles.length / 3 }, (_, t) => {
    return triangles.subarray(3 * t, 3 * t + 3).reduce((sum, i) => sum + positions[2 * i + upright] - height, 0) > 0;
  });
  const startsInFront = place(0, 0, 1)[1] > 0;
  return { section, isCut: (triangle, layer) => isHigh[triangle] && layer < steps / 2 === startsInFront };
}

function isMirrored({ directions: [a, b], place }: Layout): boolean {
  const corners = [place(a.high, b.high, 0), place(a.high + 1, b.high, 0), place(a.high, b.high + 1, 0)];
  return dot(areaVector(corners), added(place(a.high, b.high, 0.1), corners[0], -1)) < 0;
}

/** A wave's strongest component shows its crests and troughs, which the magnitude does not tell apart. */
export function strongestPart({ components }: FieldView): number {
  const peaks = components.map((each) => amplitude([each]).reduce((most, size) => (size > most ? size : most), 0));
  return peaks.indexOf(Math.max(...peaks));
}

/** Null if the field has no finite value. */
export function bodyOf(view: FieldView, { part, isWave, wavelengths }: Sweep): Body | null {
  const chosen = chosenComponent(view, part);
  const components = chosen ? [chosen] : view.components;
  if (!components[0].values.some(Number.isFinite)) return null;
  const layout = layoutOf(view, wavelengths);
  const [, second, third] = layout.directions.map((each) => (isWave ? each : { ...each, wavenumber: 0 }));
  const field = phased({ ...view, components }, oscillates(view) || second.wavenumber !== 0 || third.wavenumber !== 0);
  const whole =
    view.axes.length === 2
      ? planeSection(field)
      : stripSection(field, placesAlong(second, STEPS.most / 2), second.wavenumber);
  const layers = placesAlong(third, STEPS.most);
  const { section, isCut } = cutaway(whole, layout, layers.length - 1);
  // A wave that does not fit round the axis has a seam.
  const isClosed = layout.isRevolved && Number.isInteger(third.wavenumber);
  const { positions } = section;
  const nodes = (isClosed ? layers.slice(0, -1) : layers).flatMap((layer) =>
    Array.from({ length: positions.length / 2 }, (_, i) => layout.place(positions[2 * i], positions[2 * i + 1], layer)),
  );
  const range = defaultRange(section, 'magnitude');
  const { wavenumber } = third;
  return (
    range && { layout, section, layers, wavenumber, nodes, isClosed, isMirrored: isMirrored(layout), isCut, range }
  );
}

/** The number of a layer's first node. */
export function layerStart({ section, nodes }: Body, layer: number): number {
  return ((layer * section.positions.length) / 2) % nodes.length;
}

/** Re(v·e^{i(k·s + φ)}) at each node, or the length of that vector. */
export function valuesAt(body: Body, phase: number): Float32Array {
  const values = new Float32Array(body.nodes.length);
  const layers = body.isClosed ? body.layers.slice(0, -1) : body.layers;
  layers.forEach((place, layer) => {
    const turn = oscillates(body.section) ? phase + body.wavenumber * place : 0;
    values.set(scalarAt(body.section, 'magnitude', turn), layerStart(body, layer));
  });
  return values;
}
