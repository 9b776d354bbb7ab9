/** What a three-dimensional picture consists of. Every shell shows from its front only. */
import type { Rgb } from '../field/colour-maps.ts';
import { valuesAt, type Body } from './body.ts';
import { capsOf, isosurface, type SmoothShell } from './isosurface.ts';
import { USUAL_LOOK, type SolidLook } from './look.ts';
import { edgesOf, insideOut, skinOf, type Segment, type Shell } from './skin.ts';

/** What stays while the level and the phase change. */
export interface Stage {
  readonly body: Body;
  readonly style: NonNullable<SolidLook['style']>;
  readonly cutaway: boolean;
  /** Of the body as it is cut. */
  readonly skin: Shell;
  /** On the body's nodes: its faces or, behind isosurfaces, the inside of its far walls. */
  readonly walls: Shell;
  readonly outline: readonly Segment[];
}

export interface Lobe {
  readonly level: number;
  readonly colour: Rgb;
  /** The level set, and the caps where the body's skin cuts it. */
  readonly shells: readonly SmoothShell[];
}

export interface Contents {
  /** The field at the body's nodes. */
  readonly values: Float32Array;
  readonly lobes: readonly Lobe[];
}

const [WARM, COOL]: readonly Rgb[] = [
  [240, 122, 66],
  [52, 122, 204],
];

/** By default faces are cut open, and so are rings, which would hide what they enclose. */
export function stageOf(body: Body, look: Pick<SolidLook, 'style' | 'cutaway'>): Stage {
  const { style = USUAL_LOOK.style } = look;
  const { isRevolved } = body.layout;
  const { cutaway = style === 'faces' || (isRevolved && body.wavenumber === 0) } = look;
  const skin = skinOf(body, cutaway);
  if (style === 'faces') return { body, style, cutaway, skin, walls: skin, outline: edgesOf(skin) };
  const whole = cutaway ? skinOf(body, false) : skin;
  return { body, style, cutaway, skin, walls: insideOut(whole), outline: edgesOf(whole) };
}

/**
 * A field of both signs has a pair, at ± that share of its greatest size. Any other has one, at that share of the way
 * from its weakest value to its strongest.
 */
function levelsOf({ range: { low, high, signed, uniform } }: Body, share: number): { level: number; sign: number }[] {
  if (uniform !== null) return [];
  if (signed) return [1, -1].map((sign) => ({ level: sign * share * high, sign }));
  const [weakest, strongest] = high > -low ? [low, high] : [high, low];
  return [{ level: weakest + share * (strongest - weakest), sign: Math.sign(strongest - weakest) }];
}

export function contentsOf(stage: Stage, share: number, phase: number): Contents {
  const { body, skin, style, cutaway } = stage;
  const values = valuesAt(body, phase);
  const lobes = (style === 'faces' ? [] : levelsOf(body, share)).map(({ level, sign }) => {
    const excess = new Float32Array(values.length);
    for (let node = 0; node < values.length; node++) excess[node] = sign * (values[node] - level);
    return { level, colour: sign > 0 ? WARM : COOL, shells: [isosurface(body, excess, cutaway), capsOf(skin, excess)] };
  });
  return { values, lobes };
}
