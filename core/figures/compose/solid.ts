/** A field revolved or extruded. */
import type { ModelFacts } from '../../studies/views/types.ts';
import type { Mark } from '../chart/scene.ts';
import { shortNumber } from '../chart/ticks.ts';
import { bandsOf, inkOf, type Bands } from '../field/bands.ts';
import type { ColourMapName } from '../field/colour-maps.ts';
import { titleOf } from '../field/scalars.ts';
import type { FieldPlot } from '../figure.ts';
import { FigureError } from '../print/sheet.ts';
import { bodyOf, type Body } from '../solid/body.ts';
import { eyeOf, framingOf } from '../solid/camera.ts';
import { hasSolid, isWave, USUAL_LOOK } from '../solid/look.ts';
import { paint } from '../solid/painting.ts';
import { extentOf, rulersOf, type Rulers } from '../solid/rulers.ts';
import { contentsOf, stageOf } from '../solid/solid.ts';
import type { Context, Drawing, Entry } from './drawing.ts';
import { expressionLabel, nameLabel } from './notation.ts';
import { partIn, viewOf } from './samples.ts';
import type { SourceState } from './source.ts';

const WALL = [250, 250, 250] as const;
/** For the positive lobe and the negative one. */
const GREYS = { light: [225, 225, 225], dark: [105, 105, 105] } as const;
/** In pixels: what the room of a panel has set aside for ticks and titles, which a solid draws within it. */
const TICKS = 45;

function rulerMarks({ lines, labels }: Rulers): Mark[] {
  return [
    ...lines.map((points): Mark => ({ kind: 'line', points, ink: 'text', width: 0.7 })),
    ...labels.map(({ text, at, isName }): Mark => {
      return { kind: 'caption', text: isName ? nameLabel(text) : text, places: [at], ink: 'text', fixed: true };
    }),
  ];
}

function bandsFor({ range }: Body, plot: FieldPlot, greyscale: boolean): Bands {
  const colourMap = plot.colourMap as ColourMapName | undefined;
  // A wave is at rest on its walls, where the sign of what is left would make stripes: zero gets a blank band.
  return bandsOf({ ...range, typical: Float32Array.of(0) }, { ...plot, colourMap, greyscale });
}

export async function drawSolid(
  plot: FieldPlot,
  at: SourceState,
  facts: ModelFacts,
  context: Context,
): Promise<Omit<Drawing, 'table'>> {
  if (!hasSolid(facts)) {
    throw new FigureError('Only a domain with a homogeneous direction or the axis r can be extruded or revolved.');
  }
  if ([context.panel.x, context.panel.y].some((axis) => axis?.limits?.some((limit) => limit !== null))) {
    throw new FigureError('A picture in three dimensions has no limits of its axes. Zoom its camera instead.');
  }
  const { solid: look = {}, phase = 0, mode, shape } = plot;
  const { camera = USUAL_LOOK.camera, level = USUAL_LOOK.level, wavelengths } = look;
  const { greyscale, size } = context;
  const request = { expression: plot.expression || facts.expressions[0], mode, shape };
  const view = await viewOf(context, at, request);
  const part = partIn(view, plot.component);
  const title = titleOf(request.expression, view, part);
  const body = bodyOf(view, { part, isWave: isWave(request), wavelengths });
  if (!body) throw new FigureError(`${title} has no finite value.`);
  const { uniform } = body.range;
  if (uniform !== null) context.warn(`${title} is ${shortNumber(uniform, 5)} everywhere, up to rounding.`);

  const stage = stageOf(body, look);
  const contents = contentsOf(stage, level, phase);
  const lobes = contents.lobes.map((lobe) =>
    greyscale ? { ...lobe, colour: GREYS[lobe.level < 0 ? 'dark' : 'light'] } : lobe,
  );
  const bands = stage.style === 'isosurfaces' ? null : bandsFor(body, plot, greyscale);
  const eye = eyeOf(camera);
  const room = { width: size.width + (bands ? 1 : 2) * TICKS, height: size.height + TICKS };
  const { view: visible, pixel } = framingOf(extentOf(body.layout), camera, room);
  const marks = [
    ...paint(stage, { ...contents, lobes }, eye, visible, { bands, wall: WALL }),
    ...rulerMarks(rulersOf(body.layout, eye, pixel)),
  ];
  const label = expressionLabel(title, facts, request);
  const legend = lobes.map(({ level, colour }): Entry => {
    const [value, ink] = [shortNumber(level, 3), inkOf(colour)];
    return { label: `${title} = ${value}`, typeset: `${label} = ${value}`, ink, fill: ink };
  });
  return {
    scene: {
      x: { title: '', range: visible.x },
      y: { title: '', range: visible.y },
      isometric: true,
      bare: true,
      marks,
    },
    fitted: true,
    legend,
    colourBar: bands
      ? { title: label, levels: bands.levels, inks: bands.colours.map(inkOf), beyond: bands.beyond }
      : undefined,
  };
}
