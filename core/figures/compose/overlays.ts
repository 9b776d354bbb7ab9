import type { Overlay } from '../figure.ts';
import { overlayMarks, overlayRows, withOverlays } from '../plots/overlay.ts';
import { stacked, tabulate } from './columns.ts';
import type { Context, Drawing } from './drawing.ts';
import { findTable } from './find.ts';

/** In the drawing's table the rows go under `columns`: the one that names a curve, and those of the two axes. */
export async function overlaid(
  drawing: Drawing,
  overlays: readonly Overlay[],
  [curve, x, y]: readonly [string, string, string],
  context: Context,
): Promise<Drawing> {
  if (overlays.length === 0) return drawing;
  const layers = await Promise.all(
    overlays.map(async (overlay, index) => {
      const table = await findTable(overlay, context);
      return { ...overlayMarks(table, overlay, index), overlay, rows: overlayRows(table, overlay) };
    }),
  );
  for (const { key, rows } of layers) if (rows.length === 0) context.warn(`No row of "${key.label}" has both values.`);
  const tables = layers.map(({ key, rows }) =>
    tabulate(rows, [
      [curve, () => key.label],
      [x, ({ at }) => at[0]],
      [`${x} error`, ({ error }) => error[0]],
      [y, ({ at }) => at[1]],
      [`${y} error`, ({ error }) => error[1]],
    ]),
  );
  return {
    ...drawing,
    scene: withOverlays(
      drawing.scene,
      layers.flatMap(({ marks }) => marks),
    ),
    // A label that was written for the figure may hold mathematics, but a file's heading is text.
    legend: [...drawing.legend, ...layers.map(({ key, overlay }) => ({ ...key, typeset: overlay.label }))],
    table: async () => stacked([await drawing.table(), ...tables]),
  };
}
