import { complex, distance } from '../../linalg/complex.ts';
import type { Sample } from './gains.ts';

/** How far the logarithm of the gain may bend between two samples, near the peak. */
const BEND = 0.06;
/** The discs without eigenvalues around two neighbours must overlap by this much. */
const OVERLAP = 0.8;
/** Samples come no closer than this share of their place. */
const CLOSEST = 1e-11;

/** The curve between two neighbouring samples, as far as they tell. */
interface Gap {
  readonly left: Sample;
  readonly right: Sample;
  /** How high the logarithm of the gain may be inside. */
  readonly ceiling: number;
  readonly bend: number;
}

/** The slope at the time 0, where the gain is 1 and every input is optimal, follows from the next sample. */
export function withFirstSlope(samples: readonly Sample[]): Sample[] {
  return samples.map((sample, k) => {
    const next = samples.at(k + 1);
    if (!Number.isNaN(sample.slope)) return sample;
    return { ...sample, slope: next ? (2 * Math.log(next.gain)) / next.at - next.slope : 0 };
  });
}

function gapsOf(samples: readonly Sample[]): Gap[] {
  return withFirstSlope(samples).flatMap((right, k, all) => {
    if (k === 0) return [];
    const left = all[k - 1];
    const width = right.at - left.at;
    const rise = Math.log(right.gain / left.gain);
    const bend = (Math.abs(width * left.slope - rise) + Math.abs(width * right.slope - rise)) / 4;
    return [{ left, right, bend, ceiling: Math.log(Math.max(left.gain, right.gain)) + bend }];
  });
}

const clearance = ({ at, pole }: Sample): number => (pole ? distance(pole, complex(0, at)) : Infinity);

/**
 * Where to sample next; null once the curve is known. A resonance needs an eigenvalue close to the axis, so first the
 * discs that are free of eigenvalues must cover the range. Then the curve must be smooth, above all where it is high.
 */
export function nextPlace(samples: readonly Sample[], closest: number): number | null {
  const top = Math.log(Math.max(...samples.map(({ gain }) => gain)));
  const extent = samples[samples.length - 1].at - samples[0].at;
  const widthOf = ({ left, right }: Gap): number => right.at - left.at;
  const gaps = gapsOf(samples).filter(
    (gap) => widthOf(gap) > closest + CLOSEST * Math.max(Math.abs(gap.left.at), CLOSEST * extent),
  );
  const uncovered = gaps.filter((gap) => widthOf(gap) > OVERLAP * (clearance(gap.left) + clearance(gap.right)));
  if (uncovered.length > 0) {
    const { left, right } = uncovered.reduce((widest, gap) => (widthOf(gap) > widthOf(widest) ? gap : widest));
    const margin = Math.min(clearance(left), clearance(right)) / 2;
    const pole = [left.pole, right.pole].find((own) => own && own.im > left.at + margin && own.im < right.at - margin);
    const share = Math.max(0.25, Math.min(0.75, clearance(left) / (clearance(left) + clearance(right)) || 0.5));
    return pole?.im ?? left.at + share * (right.at - left.at);
  }
  const bent = gaps.filter(({ bend, ceiling }) => bend > BEND * (1 + Math.max(0, top - ceiling)));
  if (bent.length === 0) return null;
  const { left, right } = bent.reduce((highest, gap) => (gap.ceiling > highest.ceiling ? gap : highest));
  return (left.at + right.at) / 2;
}

/** Where to start the search for a peak. */
export interface Lead {
  readonly at: number;
  /** About how far from the peak the gain has halved. */
  readonly width: number;
}

/** The peaks between samples, and at their ends, that could be the highest; the likeliest first. */
export function leadsOf(samples: readonly Sample[]): Lead[] {
  const gaps = gapsOf(samples);
  const top = Math.log(Math.max(...samples.map(({ gain }) => gain)));
  const inside = gaps
    .filter(({ left, right }) => left.slope > 0 && right.slope <= 0)
    .map(({ left, right, ceiling }) => {
      const curvature = (left.slope - right.slope) / (right.at - left.at);
      const at = left.at + left.slope / curvature;
      const [up, down] = [left, right].map((end) => Math.log(end.gain) + (end.slope * (at - end.at)) / 2);
      return { at, width: Math.sqrt(2 / curvature), height: (up + down) / 2, ceiling };
    });
  // The highest sample may be an end, or stand on a slope whose top the samples do not show.
  const best = samples.reduce((highest, sample) => (sample.gain > highest.gain ? sample : highest));
  const beside = gaps.find(({ left, right }) => right.at === best.at || left.at === best.at);
  const own = { at: best.at, width: beside ? beside.right.at - beside.left.at : 1, height: top, ceiling: top };
  const isExplained = gaps.some(
    ({ left, right }) => left.slope > 0 && right.slope <= 0 && (left.at === best.at || right.at === best.at),
  );
  const leads = [...inside, ...(isExplained ? [] : [own])]
    .filter(({ ceiling }) => ceiling > top - BEND / 6)
    .sort((a, b) => b.height - a.height)
    .map(({ at, width }) => ({ at, width }));
  // A symmetry makes the curve level at the frequency 0, even in a dip between two peaks.
  const isLevel = best.at === 0 && Math.abs(best.slope) * own.width < BEND / 6;
  const side = best === samples[samples.length - 1] ? -1 : 1;
  return isLevel ? [...leads, { at: (side * own.width) / 2, width: own.width }] : leads;
}
