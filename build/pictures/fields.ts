/** Fields in a plane, and revolved or extruded. */
import type { Mark } from '../../core/figures/chart/scene.ts';
import { inkOf } from '../../core/figures/field/bands.ts';
import { colourAt, colourStops } from '../../core/figures/field/colour-maps.ts';
import { cropped } from '../../core/figures/field/focus.ts';
import { evenlyByArea } from '../../core/figures/field/ranges.ts';
import { regionsAbove } from '../../core/figures/field/regions.ts';
import { scalarAt } from '../../core/figures/field/scalars.ts';
import { stitch } from '../../core/figures/field/stitch.ts';
import type { Box as Region } from '../../core/figures/field/viewport.ts';
import { wallMark } from '../../core/figures/plots/plane.ts';
import { bodyOf, strongestPart } from '../../core/figures/solid/body.ts';
import { boundsOf, eyeOf, seenBy } from '../../core/figures/solid/camera.ts';
import { USUAL_LOOK } from '../../core/figures/solid/look.ts';
import { paint } from '../../core/figures/solid/painting.ts';
import { extentOf } from '../../core/figures/solid/rulers.ts';
import type { Segment } from '../../core/figures/solid/skin.ts';
import { contentsOf, stageOf } from '../../core/figures/solid/solid.ts';
import type { Vector } from '../../core/figures/solid/vectors.ts';
import type { FieldView } from '../../core/studies/views/types.ts';
import { drawing, upTo, type Box } from './svg.ts';

const BANDS = 15;
const WALLS = { light: [246, 247, 250], dark: [58, 62, 72] } as const;

export interface PlaneLook {
  readonly region: Region;
  readonly isMode: boolean;
  readonly dark: boolean;
  /** Drawn over the colours. */
  readonly lines: readonly Mark[];
}

export function plane(whole: FieldView, { region, isMode, dark, lines }: PlaneLook, box: Box): string {
  const near = cropped(whole, 'magnitude', region);
  // The ends of the range leave out what is singular in a corner.
  const sorted = evenlyByArea(near, scalarAt(near, 'magnitude', 0)).sort();
  const ends = (isMode ? [0.005, 0.995] : [0.02, 0.98]).map((share) => sorted[Math.floor(share * sorted.length)]);
  const size = Math.max(...ends.map(Math.abs));
  const [low, high] = isMode ? [-size, size] : ends;
  const stops = colourStops(isMode ? 'diverging' : 'viridis', dark);
  const surface = stitch(whole, scalarAt(whole, 'magnitude', 0));
  const levels = upTo(BANDS).map((band) => (band === 0 ? -Infinity : low + ((high - low) * band) / BANDS));
  const fills = regionsAbove(surface, levels).map(({ rings }, band): Mark => {
    return { kind: 'area', rings, ink: inkOf(colourAt(stops, band / (BANDS - 1))) };
  });
  const [x, y] = region.map(({ low: from, high: to }) => {
    const margin = (isMode ? 0.004 : 0) * (region[0].high - region[0].low);
    return [from - margin, to + margin] as const;
  });
  // A mode has the colour of the page on its walls.
  return drawing([...fills, ...lines, ...(isMode ? [wallMark(surface)] : [])], { x, y }, box);
}

/** A disturbance as a pair of isosurfaces, or a state cut open. */
export function solid(view: FieldView, isWave: boolean, dark: boolean, box: Box): string {
  const body = bodyOf(view, { part: isWave ? strongestPart(view) : 'magnitude', isWave })!;
  const stage = stageOf(body, { style: isWave ? 'isosurfaces' : 'faces' });
  const { low, high, signed } = body.range;
  const stops = colourStops(signed ? 'diverging' : 'viridis', dark);
  const bands = {
    levels: upTo(BANDS + 1).map((k) => low + ((high - low) * k) / BANDS),
    colours: upTo(BANDS).map((band) => colourAt(stops, band / (BANDS - 1))),
  };
  const eye = eyeOf(USUAL_LOOK.camera);
  const contents = contentsOf(stage, USUAL_LOOK.level, 0);
  const boxRound = (points: readonly Vector[]): Segment => boundsOf(points.map((point) => seenBy(eye, point)));
  const whole = boxRound(extentOf(body.layout));
  const lobes = isWave ? boxRound(contents.lobes.flatMap(({ shells }) => shells[0].points)) : whole;
  const widthOf = ([from, to]: Segment): number => to[0] - from[0];
  // A mode that fills a small part of its body is seen from close by, without the walls.
  const isClose = widthOf(lobes) < widthOf(whole) / 4;
  const [from, to] = isClose ? lobes : whole;
  const margin = 0.01 * (to[0] - from[0]);
  const shown = isClose ? { ...stage, walls: { points: [], polygons: [] }, outline: [] } : stage;
  const [x, y] = [0, 1].map((k) => [from[k] - margin, to[k] + margin] as const);
  const paints = { bands: isWave ? null : bands, wall: WALLS[dark ? 'dark' : 'light'] };
  return drawing(paint(shown, contents, eye, { x, y }, paints), { x, y }, box);
}
