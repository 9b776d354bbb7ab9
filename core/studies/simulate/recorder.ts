import { Cells, type Evaluation } from '../../discretise/motion/cells.ts';
import { stateAt, type Segment } from '../../dynamics/segment.ts';
import type { Model } from '../../language/model.ts';
import type { SimulateStudy } from '../../language/study-file.ts';
import { compileScalars } from '../../language/symbolic/kernel.ts';
import { thinned, type Series } from './thinning.ts';

/** The size of a series, in all its columns and in each. */
const MOST_VALUES = 1_000_000;
const MOST_ROWS = { spaced: 100_001, adaptive: 10_000 };
const FEWEST_ROWS = 500;
const ROWS_PER_STEP = 3;
/** A share of a measure's range. */
const VISIBLE = 0.02;

/** Samples the measures along a path: at the multiples of `step`, or else closest where they bend. */
export class Recorder {
  readonly measure: Evaluation;
  /** Whether the series lacks something that was asked for, or that would show in a plot. */
  isCoarse: boolean;
  private readonly study: SimulateStudy;
  private readonly names: readonly string[];
  private readonly most: number;
  private readonly spacing: number | null;
  /** The times, and then each measure. */
  private columns: Series;

  constructor(model: Model, p: Float64Array, study: SimulateStudy, earlier?: Record<string, readonly number[]>) {
    const { step, transient, until } = study;
    this.study = study;
    this.measure = new Cells(model.components.length, p).bind(compileScalars(model.measures.map(({ value }) => value)));
    this.names = ['t', ...model.measures.map(({ name }) => name)];
    this.columns = this.names.map((name) => [...(earlier?.[name] ?? [])]);
    const affordable = Math.max(FEWEST_ROWS, Math.floor(MOST_VALUES / this.names.length));
    this.most = Math.min(step ? MOST_ROWS.spaced : MOST_ROWS.adaptive, affordable);
    this.spacing = step && step * Math.ceil((until - transient) / step / (this.most - 1) - 1e-9 || 1);
    this.isCoarse = this.spacing !== step;
  }

  record(segment: Segment): void {
    const { transient, until } = this.study;
    const from = Math.max(segment.t, transient);
    if (segment.end < from) return;
    const add = (t: number): void => this.add(t, stateAt(segment, t));
    if (this.columns[0].length === 0) add(from);
    if (this.spacing) {
      for (let k = Math.floor((from - transient) / this.spacing); ; k++) {
        const t = Number((transient + k * this.spacing).toPrecision(15));
        if (t > segment.end || until - t < 1e-6 * this.spacing) break;
        add(t);
      }
    } else {
      const length = segment.end - from;
      const count = Math.max(ROWS_PER_STEP, Math.ceil((FEWEST_ROWS * length) / (until - transient)));
      for (let k = 1; k < count; k++) add(from + (length * k) / count);
    }
    if (!this.spacing || segment.end === until) add(segment.end);
    if (this.columns[0].length > 2 * this.most) this.thin();
  }

  add(t: number, x: Float64Array): void {
    if (t <= (this.columns[0].at(-1) ?? -Infinity) || t < this.study.transient) return;
    const values = this.measure(t, x);
    this.columns[0].push(t);
    for (let k = 0; k < values.length; k++) this.columns[k + 1].push(values[k]);
  }

  /** A copy, within the limits. */
  series(): Record<string, number[]> {
    if (!this.spacing) this.thin();
    return Object.fromEntries(this.names.map((name, k) => [name, [...this.columns[k]]]));
  }

  /** By measure, how far it has been from these values since some time. */
  reachSince(time: number, values: Float64Array): Float64Array {
    const [times] = this.columns;
    const farthest = (own: readonly number[], value: number): number =>
      own.reduce(
        (most, other, i) => (times[i] >= time && Math.abs(other - value) > most ? Math.abs(other - value) : most),
        0,
      );
    return values.map((value, k) => farthest(this.columns[k + 1], value));
  }

  private thin(): void {
    const { series, loss } = thinned(this.columns, this.most);
    this.columns = series;
    this.isCoarse ||= loss > VISIBLE;
  }
}
