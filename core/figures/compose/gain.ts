import type { Mark } from '../chart/scene.ts';
import { partsOf } from '../chart/states.ts';
import type { GainPlot } from '../figure.ts';
import { gainsOf } from '../plots/gain.ts';
import { FigureError } from '../print/sheet.ts';
import { tabulate, type Column } from './columns.ts';
import type { Context, Drawing } from './drawing.ts';
import { findState } from './find.ts';
import { settingsLabel } from './notation.ts';

export async function drawGain({ state }: GainPlot, context: Context): Promise<Drawing> {
  const { run, part } = await findState(state, context);
  const gains = gainsOf(state.key === '' ? partsOf(run.result) : [part], context.panel.y?.log);
  if (!gains) throw new FigureError('Only a growth or a resolvent study has a curve of gains.');
  const { scene, targets, legend } = gains;
  const [{ name }] = targets[0].rows;
  const unlabelled = (mark: Mark): Mark => (mark.kind === 'marker' ? { ...mark, label: undefined } : mark);
  type Row = (typeof targets)[number];
  return {
    scene: {
      x: { ...scene.x, title: name === 'time' ? '$t$' : '$\\omega$' },
      y: scene.y,
      marks: scene.marks.map(unlabelled),
    },
    legend: legend.map((key) => ({ ...key, typeset: settingsLabel(key.label) })),
    refits: true,
    table: () =>
      tabulate(targets, [
        ...Object.keys(part.set).map((swept): Column<Row> => [swept, (row) => row.part.set[swept]]),
        ...[name, 'gain'].flatMap((title, k): Column<Row>[] => [
          [title, ({ rows }) => rows[k].value],
          [`${title} error`, ({ rows }) => rows[k].error],
        ]),
        ['label', ({ title }) => (title === 'Peak' ? 'peak' : '')],
      ]),
  };
}
