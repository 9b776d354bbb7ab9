import type { Expr } from '../../language/symbolic/expr.ts';
import { enclosureOf, type Interval } from '../../language/symbolic/interval.ts';
import type { Cells } from './cells.ts';
import type { Locked } from './locking.ts';
import type { Switches } from './switches.ts';

/** Bounds a function over a span of time. */
type Bounds = (from: number, to: number) => Interval;

/** A function may leave the range of its values at the ends and one node of a step by this share of that range. */
const OVERSHOOT = 0.3;
const NEGLIGIBLE = 1e-30;
/** Bounds are too wide where time occurs twice, so a search may have to give up. */
const MOST_SPLITS = 200;

/** The earliest time at which the function is not admitted, found by halving wherever its bounds allow one. */
function search(bounds: Bounds, from: number, to: number, admits: (value: number) => boolean): number | null {
  const spans: Interval[] = [[from, to]];
  let found = admits(bounds(to, to)[0]) ? null : to;
  for (let splits = 0, span = spans.pop(); span && splits < MOST_SPLITS; span = spans.pop()) {
    const [start, end] = span;
    const middle = (start + end) / 2;
    if (middle <= start || middle >= end || bounds(start, end).every(admits)) continue;
    splits++;
    if (admits(bounds(middle, middle)[0])) spans.push([middle, end]);
    else [found, spans.length] = [middle, 0];
    spans.push([start, middle]);
  }
  return found;
}

/** Finds the pulses in time that a step's nodes would miss, by interval arithmetic. */
export class Forcing {
  private readonly smooth: readonly Bounds[];
  private readonly timed: readonly { readonly bounds: Bounds; readonly admits: (g: number) => boolean }[];

  constructor({ forcings, switches: list }: Locked, cells: Cells, switches: Switches) {
    const boundsOf = (e: Expr): Bounds => {
      const enclosure = enclosureOf(e);
      return (from, to) => enclosure((v) => (v.kind === 'time' ? [from, to] : [cells.valueOf(v), cells.valueOf(v)]));
    };
    this.smooth = forcings.map(boundsOf);
    this.timed = list.flatMap(({ argument, isTimed }, k) =>
      isTimed ? [{ bounds: boundsOf(argument), admits: (g: number): boolean => switches.holds(k, g) }] : [],
    );
  }

  /** A step ends where a switch of time flips, or where a pulse begins to show. */
  horizon(t: number, limit: number, node: number): number {
    let end = limit;
    for (const { bounds, admits } of this.timed) end = search(bounds, t, end, admits) ?? end;
    for (const bounds of this.smooth) {
      const seen = [t, t + node * (end - t), end].map((time) => bounds(time, time)[0]);
      const [low, high] = [Math.min(...seen), Math.max(...seen)];
      const margin = OVERSHOOT * (high - low) + 1e-12 * Math.max(-low, high) + NEGLIGIBLE;
      end = search(bounds, t, end, (value) => !(value < low - margin || value > high + margin)) ?? end;
    }
    return end;
  }
}
