import type { Integrator } from './integrator.ts';
import { stateAt, type Segment } from './segment.ts';

export interface Period {
  readonly value: number;
  readonly error: number;
}

/** The plane on which one variable has some value, crossed upward. */
export interface Section {
  readonly variable: number;
  readonly level: number;
}

interface Passage {
  readonly t: number;
  readonly x: Float64Array;
  /** Of the section's variable. It tells apart the phases of a forcing, which the state does not hold. */
  readonly slope: number;
}

/** A path has settled when it has less than this share of its swing still to move. */
const SETTLED = 1e-3;
const MOST_CYCLES = 24;
/** Errors of integration, as a multiple of the tolerance. */
const NOISE = 10;
/** How much less accurate a slope is than a value. */
const SLOPE_NOISE = 1e3;
const STEPS_PER_YIELD = 200;

function passageIn(segment: Segment, { variable, level }: Section): Passage {
  let [before, after] = [segment.t, segment.end];
  for (let middle = (before + after) / 2; before < middle && middle < after; middle = (before + after) / 2) {
    if (stateAt(segment, middle)[variable] < level) before = middle;
    else after = middle;
  }
  const [early, late] = [after - 1e-3 * segment.h, after + 1e-3 * segment.h];
  const slope = (stateAt(segment, late)[variable] - stateAt(segment, early)[variable]) / (late - early);
  return { t: after, x: stateAt(segment, after), slope };
}

/**
 * Gaps between returns that shrink by ρ each time leave gap·ρ/(1 − ρ) to go. For a spiral into a point that is its whole
 * swing, however slowly it decays. Returns 1/(1 − ρ) at its most pessimistic, or null if too much is left.
 */
function remainingFactor(gaps: readonly number[], noise: number): number | null {
  const half = Math.min(3, Math.floor(gaps.length / 2));
  if (half === 0) return null;
  const [earlier, later] = [gaps.slice(-2 * half, -half), gaps.slice(-half)].map((part) => Math.max(...part));
  const factor = 1 / (1 - ((later + noise) / earlier) ** (1 / half));
  return factor > 0 && gaps[0] * factor <= 3 * SETTLED ? factor : null;
}

/**
 * Goes on from the integrator's position to see whether it lies on a cycle: it must come back to the section close by,
 * again and again. Null if it does not, or if a turn takes longer than `longest`.
 */
export function* periodAhead(
  integrator: Integrator,
  section: Section,
  { tolerance, longest }: { readonly tolerance: number; readonly longest: number },
): Generator<void, Period | null> {
  const { variable, level } = section;
  const { t: start, x: first, peaks } = integrator.position;
  const [low, high] = [first.slice(), first.slice()];
  const returns: Passage[] = [];
  const gaps: number[] = [];
  // What has died away is measured against what it was, but the section's own variable must keep its swing.
  const swing = (i: number): number => Math.max(high[i] - low[i], i === variable ? 0 : SETTLED * peaks[i]);
  const noiseIn = (i: number): number =>
    NOISE * (tolerance * Math.max(-low[i], high[i]) + integrator.position.noise[i]) + Number.MIN_VALUE;
  const gapBetween = (a: Passage, b: Passage): number => {
    const beyond = (share: number, noise: number): number => (share > noise ? share : 0);
    return a.x.reduce(
      (most, value, i) => Math.max(most, beyond(Math.abs(value - b.x[i]), noiseIn(i)) / swing(i) || 0),
      beyond(Math.abs(a.slope / b.slope - 1), (SLOPE_NOISE * noiseIn(variable)) / swing(variable)),
    );
  };
  const periodWith = (factor: number): Period => {
    const [a, b, c] = returns.slice(-3).map(({ t }) => t);
    const blur = NOISE * tolerance * (c - b) + 16 * Number.EPSILON * Math.abs(c);
    return { value: c - b, error: 2 * factor * Math.abs(c - b - (b - a)) + blur };
  };

  for (let steps = 1, quiet = 0; gaps.length < MOST_CYCLES; steps++) {
    const { t, x: before } = integrator.position;
    if (t > (returns.at(-1)?.t ?? start) + longest) return null;
    if (gaps.length >= 4 && t > start + 2 * longest) break;
    const segment = integrator.step(Infinity);
    if (typeof segment === 'string') return null;
    if (steps % STEPS_PER_YIELD === 0) yield;
    const { x } = integrator.position;
    for (let i = 0; i < x.length; i++) [low[i], high[i]] = [Math.min(low[i], x[i]), Math.max(high[i], x[i])];
    if (!(before[variable] < level && x[variable] >= level)) continue;

    const passage = passageIn(segment, section);
    const gap = gapBetween(passage, returns.at(-1) ?? passage);
    if (gap > SETTLED) continue;
    if (returns.push(passage) === 1) continue;
    if (noiseIn(variable) > SETTLED * swing(variable)) return null;
    gaps.push(gap);
    quiet = gap === 0 ? quiet + 1 : 0;
    if (quiet < 3) continue;
    const period = periodWith(remainingFactor(gaps.slice(0, -3), 0) ?? 1);
    // A forced path may come back to one place at uneven times.
    return period.error < SETTLED * period.value ? period : null;
  }
  const factor = remainingFactor(gaps, noiseIn(variable) / swing(variable));
  const period = factor === null ? null : periodWith(factor);
  return period && period.error < 10 * SETTLED * period.value ? period : null;
}
