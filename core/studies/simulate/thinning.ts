/** Columns of equal length, of which the first holds the times. */
export type Series = readonly number[][];

/** No gap grows beyond this many mean spacings, or an oscillation would take all rows from a smooth stretch. */
const WIDEST_GAP = 8;

function rangeOf(values: readonly number[]): number {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  // What varies by rounding alone is flat.
  return Math.max(high - low, 1e-6 * Math.max(-low, high), 1e-300);
}

/** How far each odd row lies from the line between its neighbours, as a share of each column's range. */
function bends([times, ...columns]: Series): Float64Array {
  const found = new Float64Array(Math.floor((times.length - 1) / 2));
  for (const values of columns) {
    const range = rangeOf(values);
    for (let k = 0, i = 1; k < found.length; k++, i += 2) {
      const share = (times[i] - times[i - 1]) / (times[i + 1] - times[i - 1]);
      const bend = Math.abs(values[i] - values[i - 1] - share * (values[i + 1] - values[i - 1])) / range;
      if (bend > found[k]) found[k] = bend;
    }
  }
  return found;
}

/** Drops the rows that a plot would miss least, until at most so many are left. `loss` is the largest bend that went. */
export function thinned(given: Series, most: number): { series: Series; loss: number } {
  let [series, loss] = [given, 0];
  while (series[0].length > most) {
    const [times] = series;
    const widest = (WIDEST_GAP * (times[times.length - 1] - times[0])) / most;
    const own = bends(series).map((bend, k) => (times[2 * k + 2] - times[2 * k] > widest ? Infinity : bend));
    let quota = Math.min(times.length - most, Math.ceil(own.length / 2));
    const limit = own.toSorted()[quota - 1];
    const isKept = times.map((_, i) => !(i % 2 === 1 && own[(i - 1) / 2] <= limit && quota-- > 0));
    series = series.map((column) => column.filter((_, i) => isKept[i]));
    loss = Math.max(loss, limit);
  }
  return { series, loss };
}
