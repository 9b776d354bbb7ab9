import type { ConvergencePlot } from '../figure.ts';
import { CONVERGENCE_KEYS, convergenceOf, convergingQuantities } from '../plots/convergence.ts';
import { FigureError } from '../print/sheet.ts';
import { tabulate } from './columns.ts';
import type { Context, Drawing } from './drawing.ts';
import { findState, oneOf } from './find.ts';
import { nameLabel } from './notation.ts';

export async function drawConvergence(plot: ConvergencePlot, context: Context): Promise<Drawing> {
  const { state } = await findState(plot.state, context);
  const names = convergingQuantities(state);
  if (names.length === 0) {
    throw new FigureError(
      'This state has no history of grids. Choose a labelled point or a steady study, of a model with a domain and a measure.',
    );
  }
  const name = oneOf(plot.quantity ?? names[0], names, ['quantity', 'quantities']);
  const rows = (state.convergence ?? []).filter(({ values }) => Number.isFinite(values[name]));
  const { value, error, final } = convergenceOf(rows, name);
  const showsError = plot.show === 'error';
  const scene = (showsError ? error : value)?.scene;
  if (!scene) throw new FigureError(`Every error of ${name} is zero, which a logarithmic axis cannot show.`);
  const [estimate, distance] = CONVERGENCE_KEYS;
  return {
    scene: { ...scene, margin: undefined, y: { ...scene.y, title: (showsError ? 'error in ' : '') + nameLabel(name) } },
    legend: showsError ? [{ ...estimate, label: 'estimated error' }, distance] : [],
    table: () =>
      tabulate(rows, [
        ['unknowns', ({ unknowns }) => unknowns],
        [name, ({ values }) => values[name]],
        [`${name} error`, ({ errors }) => errors[name]],
        [distance.label, ({ values }) => Math.abs(values[name] - final.value)],
      ]),
  };
}
