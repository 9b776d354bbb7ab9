import type { LocateStudy, WavenumberRange } from '../../language/study-file.ts';
import type { Task } from '../task.ts';
import type { Prober, Sample } from './prober.ts';

/** One value of the whole wavenumber, or null where there is none. The continuous wavenumber runs along it. */
export type Line = number | null;

/** Neighbouring wavenumbers differ by about this share, down to that share of the largest. */
const [SPACING, SMALL] = [0.25, 0.05];
const LEAST_INTERVALS = 8;
const PEAK_ROUNDS = 3;

function valuesIn({ low, high, isWhole }: WavenumberRange): number[] {
  if (isWhole) return Array.from({ length: high - low + 1 }, (_, i) => low + i);
  const unit = SMALL * Math.max(-low, high);
  const [first, final] = [low, high].map((end) => Math.asinh(end / unit));
  const count = Math.max(LEAST_INTERVALS, Math.ceil((final - first) / SPACING));
  const inner = Array.from(
    { length: count - 1 },
    (_, i) => unit * Math.sinh(first + ((i + 1) * (final - first)) / count),
  );
  return [low, ...inner.map((k) => (Math.abs(k) < 1e-9 * unit ? 0 : k)), high];
}

/** Samples the growth rate over the ranges of the wavenumbers. */
export class Scanner {
  readonly lines: readonly Line[];
  private readonly prober: Prober;
  private readonly whole: WavenumberRange | undefined;
  private readonly continuous: WavenumberRange | undefined;

  constructor({ minimise }: LocateStudy, prober: Prober) {
    this.prober = prober;
    this.whole = minimise.find(({ isWhole }) => isWhole);
    this.continuous = minimise.find(({ isWhole }) => !isWhole);
    this.lines = this.whole ? valuesIn(this.whole) : [null];
  }

  lineOf(p: Float64Array): Line {
    return this.whole ? p[this.whole.parameter] : null;
  }

  /** Most unstable first. Peaks that may rise above `level` are looked at more closely. Null if the base state is lost. */
  *scan(p: Float64Array, lines: readonly Line[], level: number): Task<Sample[] | null> {
    const { whole, continuous, prober } = this;
    const all: Sample[] = [];
    for (const line of lines) {
      const base = whole && line !== null ? p.with(whole.parameter, line) : p;
      const places = continuous ? valuesIn(continuous).map((k) => base.with(continuous.parameter, k)) : [base];
      const samples: Sample[] = [];
      for (let round = 0; round <= PEAK_ROUNDS; round++) {
        for (const place of places.splice(0)) {
          const sample = yield* prober.sample(place);
          if (!sample) return null;
          samples.push(sample);
        }
        if (continuous) places.push(...peaksOf(samples, continuous.parameter, level));
      }
      all.push(...samples);
    }
    return all.sort((a, b) => b.growth - a.growth || 0);
  }
}

/** The tops of the parabolas through each sample that is below `level` and higher than its neighbours, if they come near it. */
function peaksOf(samples: readonly Sample[], parameter: number, level: number): Float64Array[] {
  const sorted = samples.toSorted((a, b) => a.p[parameter] - b.p[parameter]);
  return sorted.slice(1, -1).flatMap(({ p, growth }, i) => {
    const [[left, rise], [right, fall]] = [sorted[i], sorted[i + 2]].map((side) => {
      const gap = side.p[parameter] - p[parameter];
      return [gap, (side.growth - growth) / gap];
    });
    if (!(growth <= level && rise > 0 && fall < 0)) return [];
    const bend = (fall - rise) / (right - left);
    const offset = (bend * left - rise) / (2 * bend);
    // The peak need not be a parabola. A concave one stays below the lines through its samples.
    const bound = growth + Math.max(rise * right, fall * left);
    return bound > level && Math.abs(offset) > 1e-2 * (right - left) ? [p.with(parameter, p[parameter] + offset)] : [];
  });
}
