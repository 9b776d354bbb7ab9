import type { DataTable } from '../../formats/table.ts';
import type { Key } from '../chart/marks.ts';
import type { Mark, Marker, Scene, Shape, XY } from '../chart/scene.ts';
import { paddedRange, type Range } from '../chart/ticks.ts';
import type { Overlay } from '../figure.ts';

/** Open symbols, since the filled ones are special points. */
const SHAPES: readonly Shape[] = ['circle', 'triangle', 'cross', 'diamond', 'square'];
const INKS = ['text', '#1f9e89', '#b267d6', '#c9930a'];
/** More would merge into a band. */
export const MOST_SYMBOLS = 500;
/** More rows are a cloud of small dots, in which error bars could not be read. */
const MOST_WITH_BARS = 2000;

export interface OverlayRow {
  readonly at: XY;
  /** NaN where the table gives none. */
  readonly error: XY;
}

/** Those that have both coordinates. */
export function overlayRows({ columns }: DataTable, { x, y, xError, yError }: Overlay): OverlayRow[] {
  const cell = (column: number | undefined, row: number): number =>
    column === undefined ? NaN : (columns.at(column)?.values[row] ?? NaN);
  return (columns.at(x)?.values ?? [])
    .map((value, row): OverlayRow => ({
      at: [value, cell(y, row)],
      error: [Math.abs(cell(xError, row)), Math.abs(cell(yError, row))],
    }))
    .filter(({ at }) => at.every(Number.isFinite));
}

const overlayLabel = (table: DataTable, { label, y }: Overlay): string =>
  label ?? (table.title || (table.columns.at(y)?.name ?? 'data'));

/** Symbols with their error bars. A joined overlay also has a line through its rows, and a long one only that. */
export function overlayMarks(table: DataTable, overlay: Overlay, index: number): { marks: Mark[]; key: Key } {
  const rows = overlayRows(table, overlay);
  const ink = INKS[index % INKS.length];
  const isCloud = rows.length > MOST_WITH_BARS;
  const pale = ink === 'text' ? 'textMuted' : ink;
  const symbol = isCloud
    ? { ink: pale, shape: SHAPES[0], fill: pale }
    : { ink, shape: SHAPES[index % SHAPES.length], fill: 'surface' };
  const isCurve = overlay.joined && rows.length > MOST_SYMBOLS;
  const markers = (isCurve ? [] : rows).map(({ at, error: [dx, dy] }): Marker => ({
    kind: 'marker',
    at,
    ...(isCloud ? { size: 2 } : { size: 6, error: [dx || 0, dy || 0] }),
    ...symbol,
  }));
  const line: Mark[] = overlay.joined ? [{ kind: 'line', points: rows.map(({ at }) => at), ink, width: 1 }] : [];
  const key = {
    label: overlayLabel(table, overlay),
    ...(isCurve ? { ink } : symbol),
    ...(overlay.joined && { dash: 'solid' as const }),
  };
  return { marks: [...line, ...markers], key };
}

const isMarker = ({ kind }: Mark): boolean => kind === 'marker';

/** Adds the marks beneath the scene's own symbols, and widens the axes where they or their error bars would be cut off. */
export function withOverlays(scene: Scene, marks: readonly Mark[]): Scene {
  const places = marks.flatMap((mark): Pick<Marker, 'at' | 'error'>[] =>
    mark.kind === 'line' ? mark.points.map((at) => ({ at })) : mark.kind === 'marker' ? [mark] : [],
  );
  const widened = ([low, high]: Range, axis: number): Range => {
    const values = places.flatMap(({ at, error = [0, 0] }) => [at[axis] - error[axis], at[axis] + error[axis]]);
    const [least, most] = paddedRange([low, high, ...values], 0);
    const margin = 0.04 * (most - least);
    return [
      values.some((value) => value < low + margin) ? least - margin : low,
      values.some((value) => value > high - margin) ? most + margin : high,
    ];
  };
  return {
    ...scene,
    x: { ...scene.x, range: widened(scene.x.range, 0) },
    y: { ...scene.y, range: widened(scene.y.range, 1) },
    marks: [...scene.marks.filter((mark) => !isMarker(mark)), ...marks, ...scene.marks.filter(isMarker)],
  };
}
