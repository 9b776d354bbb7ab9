import type { Table } from '../../formats/table.ts';
import type { Key } from '../chart/marks.ts';
import type { Mark } from '../chart/scene.ts';
import { partsOf, POINT_NAMES, type State } from '../chart/states.ts';
import type { DiagramPlot } from '../figure.ts';
import { axisOf, diagramOf, type Diagram, type Layer, type StateTarget } from '../plots/diagram.ts';
import { defaultAxes, quantitiesOf, type Quantity } from '../plots/quantities.ts';
import { FigureError } from '../print/sheet.ts';
import { tabulate, type Column } from './columns.ts';
import type { Context, Drawing, Entry } from './drawing.ts';
import { findRun, oneOf } from './find.ts';
import { nameLabel, settingsLabel } from './notation.ts';
import { overlaid } from './overlays.ts';

/** A share of the horizontal axis, about a line's width. */
const ASYMPTOTE = 0.004;

async function layersOf({ runs: choices }: DiagramPlot, context: Context): Promise<Layer[]> {
  const { models, runs } = await context.source.contents();
  const found = await Promise.all(choices.map((choice) => findRun(choice, context)));
  const shown = [...new Map(found.map((run) => [run.id, run])).values()];
  const isMixed = shown.some(({ modelId }) => modelId !== shown[0].modelId);
  return shown.map(({ id, modelId, study, result }) => {
    const namesakes = runs.filter((run) => run.modelId === modelId && run.study === study);
    const isAmbiguous = namesakes.some((other) => other.id !== id && shown.some((run) => run.id === other.id));
    const model = isMixed ? `${models.find((own) => own.id === modelId)?.name}: ` : '';
    const number = isAmbiguous ? ` ${namesakes.filter((other) => other.id <= id).length}` : '';
    // That a run is outdated is a warning to the author, and nothing to print.
    return { runId: id, name: model + study + number, outdated: false, parts: partsOf(result) };
  });
}

/** Each is asked for by its id, or by its bare name. */
function axesOf(plot: DiagramPlot, layers: readonly Layer[], wavenumbers: readonly string[]): [Quantity, Quantity] {
  const parts = layers.flatMap((layer) => layer.parts);
  const quantities = quantitiesOf(parts);
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const asked = plot[axis];
    if (asked === undefined) return defaultAxes(parts, wavenumbers)?.[axis];
    const names = quantities.map(({ name }) => name);
    const name = oneOf(asked.replace(/^\w+:/, ''), names, ['quantity', 'quantities']);
    return quantities.find(({ id }) => id === asked) ?? quantities[names.indexOf(name)];
  });
  if (x && y) return [x, y];
  throw new FigureError('A diagram needs a parameter, and a measure or a branch.');
}

function tableOf({ targets }: Diagram, layers: readonly Layer[], axes: readonly Quantity[]): Table {
  const rows = targets.map((target) => {
    const layer = layers.find(({ runId }) => runId === target.runId);
    const part = layer?.parts.find(({ prefix }) => target.state.key.startsWith(prefix));
    const branch = part?.branches.findIndex((states) => states.includes(target.state)) ?? -1;
    return { ...target, run: layer?.name, set: part?.set ?? {}, branch };
  });
  type Row = (typeof rows)[number];
  const swept = [...new Set(rows.flatMap(({ set }) => Object.keys(set)))];
  return tabulate(rows, [
    ['curve', ({ run }) => run],
    ...swept
      .filter((name) => !axes.some((axis) => axis.name === name))
      .map((name): Column<Row> => [name, ({ set }) => set[name]]),
    ['branch', ({ branch }) => (branch < 0 ? undefined : branch + 1)],
    ...axes.flatMap(({ name }, k): Column<Row>[] => [
      [name, ({ at }) => at[k]],
      [`${name} error`, (row) => row.rows[k].error],
    ]),
    ['stability', ({ state: { unstable } }) => (unstable === undefined ? '' : unstable > 0 ? 'unstable' : 'stable')],
    ['unstable eigenvalues', ({ state }) => state.unstable],
    ['label', ({ state }) => state.label],
    ['type', ({ state: { type } }) => type && POINT_NAMES[type]],
    ['frequency', ({ state }) => state.frequency],
    ['frequency error', ({ state }) => (state.frequency === undefined ? undefined : state.errors.frequency)],
  ]);
}

/** Without the tails along which a branch runs off to infinity at one abscissa, which would flatten all the rest. */
function withoutAsymptotes({ scene, targets }: Diagram, layers: readonly Layer[]): StateTarget[] {
  const abscissae = new Map(targets.map(({ state, at }) => [state, at[0]]));
  const reach = ASYMPTOTE * (scene.x.range[1] - scene.x.range[0]);
  const tailOf = (inwards: readonly State[]): State[] => {
    const gap = (state: State): number => Math.abs((abscissae.get(state) ?? NaN) - (abscissae.get(inwards[0]) ?? NaN));
    const end = inwards.findIndex((state) => state.kind !== 'step' || !(gap(state) < reach));
    return inwards.slice(0, Math.max(end - 1, 0));
  };
  const tails = layers
    .flatMap(({ parts }) => parts)
    .flatMap(({ branches, result }) =>
      (result.branches ?? []).flatMap(({ ends }, k) => [
        ...(ends.down === 'runaway' ? tailOf(branches[k]) : []),
        ...(ends.up === 'runaway' ? tailOf(branches[k].toReversed()) : []),
      ]),
    );
  const dropped = new Set(tails);
  return targets.filter(({ state }) => !dropped.has(state));
}

/** A symbol is explained once, and marks that all have one text go by it. */
function legendOf({ legend, targets }: Diagram): Entry[] {
  const texts = [...new Set(targets.flatMap(({ state }) => state.mark ?? []))];
  const isRepeat = ({ shape, ink }: Key, index: number): boolean =>
    shape !== undefined && legend.slice(0, index).some((key) => key.shape === shape && key.ink === ink);
  return legend
    .filter((key, index) => !isRepeat(key, index) && !key.label.endsWith(': not on these axes'))
    .map((key) => ({
      ...key,
      typeset: settingsLabel(key.label === POINT_NAMES.mark && texts.length === 1 ? texts[0] : key.label),
    }));
}

export async function drawDiagram(plot: DiagramPlot, context: Context): Promise<Drawing> {
  const layers = await layersOf(plot, context);
  const [x, y] = axesOf(plot, layers, (await context.source.facts(layers[0].runId)).wavenumbers);
  const diagram = diagramOf(layers, x, y);
  const { scene, targets, legend } = diagram;
  if (targets.length === 0) throw new FigureError(`No state has both ${x.name} and ${y.name}. Choose other axes.`);
  for (const { runId, name } of layers) {
    if (!targets.some((target) => target.runId === runId)) context.warn(`"${name}" has no state on these axes.`);
  }

  // Where stability is nowhere known, there is nothing for the dashes to tell apart.
  const isPlain = legend.every(({ dash }) => dash === undefined || dash === 'dotted');
  const finish = (mark: Mark): Mark => {
    if (mark.kind === 'marker') return plot.labels === false ? { ...mark, label: undefined } : mark;
    if (mark.kind !== 'line' || mark.dash !== 'dotted' || !isPlain) return mark;
    return { ...mark, dash: 'solid', ink: mark.ink === 'textMuted' ? 'accent' : mark.ink };
  };
  const drawing: Drawing = {
    scene: {
      x: { ...scene.x, title: nameLabel(x.name) },
      y: { ...axisOf(y, withoutAsymptotes(diagram, layers), 1), title: nameLabel(y.name) },
      marks: scene.marks.map(finish),
    },
    legend: legendOf(diagram).filter(({ dash }) => !(isPlain && dash)),
    refits: true,
    table: () => tableOf(diagram, layers, [x, y]),
  };
  return overlaid(drawing, plot.overlays ?? [], ['curve', x.name, y.name], context);
}
