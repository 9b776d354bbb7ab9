/** Shares a page among frames, so that they line up in rows and columns. Lengths are in points. */
import type { Box } from '../chart/layout.ts';
import type { Side } from './surround.ts';

export type Margins = Readonly<Record<Side, number>>;

export interface Tenant {
  readonly span: number;
  /** Width over height, if the frame must keep that. */
  readonly aspect: number | null;
  /** What it needs around its frame. */
  readonly margins: Margins;
}

export interface Lot {
  readonly frame: Box;
  /** The margins at the left and top that it shares with its column and its row. */
  readonly left: number;
  readonly top: number;
}

interface GridPage {
  readonly width: number;
  readonly height: number | null;
  readonly columns: number;
  readonly em: number;
}

/** In ems: around the page, and between the charts. */
const [EDGE, COLUMN_GAP, ROW_GAP] = [0.2, 1.2, 0.8];

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

type Cell = Tenant & { readonly row: number; readonly first: number; readonly last: number };

function cellsOf(tenants: readonly Tenant[], columns: number): Cell[] {
  let [row, next] = [0, 0];
  return tenants.map((tenant) => {
    const span = Math.min(tenant.span, columns);
    if (next + span > columns) [row, next] = [row + 1, 0];
    next += span;
    return { ...tenant, row, first: next - span, last: next - 1 };
  });
}

const widest = (cells: readonly Cell[], side: Side): number =>
  Math.max(0, ...cells.map(({ margins }) => margins[side]));

/** The height that a row's frames would like, and the most that they can use. */
function heightsOf(
  cells: readonly Cell[],
  widthOf: (cell: Cell) => number,
  em: number,
): { liked: number; most: number } {
  const fitted = cells.flatMap((cell) => (cell.aspect === null ? [] : [widthOf(cell) / cell.aspect]));
  const tallest = Math.max(0, ...fitted);
  const narrowest = Math.min(...cells.map(widthOf));
  // Wide frames are flatter.
  const usual = Math.min(0.75 * narrowest, Math.max(0.42 * narrowest, 21 * em));
  const cap = Math.max(Math.min(1.3 * narrowest, 36 * em), usual);
  if (fitted.length === cells.length) return { liked: Math.min(tallest, cap), most: tallest };
  // The other frames keep to the height of a fitted one, unless that is very flat.
  if (tallest < 0.7 * usual) return { liked: usual, most: Infinity };
  return { liked: Math.min(tallest, cap, 1.4 * usual), most: tallest };
}

/** The frames' sizes are not positive if the margins leave no room. */
export function shareOut(tenants: readonly Tenant[], page: GridPage): { lots: Lot[]; height: number } {
  const { em } = page;
  const cells = cellsOf(tenants, page.columns);
  const columns = Array.from({ length: Math.max(...cells.map(({ last }) => last)) + 1 }, (_, column) => ({
    left: widest(
      cells.filter(({ first }) => first === column),
      'left',
    ),
    right: widest(
      cells.filter(({ last }) => last === column),
      'right',
    ),
  }));
  const across = columns.map(({ left, right }) => left + right + COLUMN_GAP * em);
  const width = (page.width - (2 * EDGE - COLUMN_GAP) * em - sum(across)) / columns.length;
  const lefts = columns.map(({ left }, column) => EDGE * em + sum(across.slice(0, column)) + column * width + left);
  const widthOf = ({ first, last }: Cell): number => lefts[last] + width - lefts[first];

  const rows = Array.from({ length: cells[cells.length - 1].row + 1 }, (_, row) => {
    const own = cells.filter((cell) => cell.row === row);
    return { top: widest(own, 'top'), bottom: widest(own, 'bottom'), ...heightsOf(own, widthOf, em) };
  });
  const down = rows.map(({ top, bottom }) => top + bottom + ROW_GAP * em);
  const fixed = (2 * EDGE - ROW_GAP) * em + sum(down);
  const height = page.height ?? fixed + sum(rows.map(({ liked }) => liked));
  // All rows stretch alike, and those that cannot use their share pass it on.
  let heights = rows.map(({ liked }) => liked);
  for (let round = 0; round < rows.length; round++) {
    const spare = height - fixed - sum(heights);
    const isElastic = (row: number): boolean => spare < 0 || heights[row] < rows[row].most;
    const elastic = sum(heights.filter((_, row) => isElastic(row)));
    heights = heights.map((own, row) => (isElastic(row) ? Math.min(own * (1 + spare / elastic), rows[row].most) : own));
  }
  const start = EDGE * em + (height - fixed - sum(heights)) / 2;

  const lots = cells.map((cell): Lot => {
    const { row, first, aspect } = cell;
    const own = aspect === null ? widthOf(cell) : Math.min(widthOf(cell), heights[row] * aspect);
    const frame = {
      left: lefts[first] + (widthOf(cell) - own) / 2,
      top: start + sum(down.slice(0, row)) + sum(heights.slice(0, row)) + rows[row].top,
      width: own,
      height: aspect === null ? heights[row] : own / aspect,
    };
    return { frame, left: columns[first].left, top: rows[row].top };
  });
  return { lots, height };
}
