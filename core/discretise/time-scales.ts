import { complex, modulus, type Complex } from '../linalg/complex.ts';
import type { Term } from '../linalg/element-matrix.ts';
import { randomStream } from '../linalg/random.ts';
import { pencilEigen } from '../linalg/small/pencil.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Region } from './regions.ts';
import { SLOTS } from './slots.ts';
import type { TimeScales } from './system.ts';

const SAMPLES = 24;
/** Patterns may be much finer than the domain. */
const HARMONICS = [1, 3, 9, 27];

type Parts = readonly (readonly Term[])[];

export interface FrozenProblem {
  readonly mesh: Mesh;
  readonly volume: Region;
  /** The terms in the volume, of the real part and of the imaginary one. */
  readonly jacobian: Parts;
  readonly mass: Parts;
  readonly width: number;
  /** At each point, where the domain reaches the axis r = 0. */
  readonly radii: Float64Array | null;
  /** By axis, the domain's length over the mesh's. */
  readonly stretch: readonly number[];
}

/**
 * Freezes the coefficients at points spread through the volume, and takes the eigenvalues of plane waves as long as
 * the domain is wide, and shorter. Their means tell how fast the problem oscillates, grows and decays, whatever its units.
 */
export function frozenTimeScales(problem: FrozenProblem, components: readonly number[]): TimeScales | null {
  const { mesh, volume, width, stretch, radii } = problem;
  const random = randomStream(1);
  const wavenumber = (2 * Math.PI) / width;
  const middle = stretch.map(() => 0);
  const spectra = samplePoints(volume, random).map(({ point, element }) => {
    const metric = mesh.metric(element, middle);
    const wave = stretch.map((factor) => Math.sign(random()) * wavenumber * factor);
    const local = middle.map((_, d) => wave.reduce((sum, k, axis) => sum + k * metric[d * wave.length + axis], 0));
    const [long, ...short] = HARMONICS.map((harmonic) => {
      const k = local.map((component) => harmonic * component);
      const symbol = (parts: Parts): Float64Array => symbolOf(parts, point, k, components);
      const { values } = pencilEigen(components.length, symbol(problem.jacobian), symbol(problem.mass));
      return values.filter((value) => Number.isFinite(modulus(value)));
    });
    // Next to the axis everything decays as 1/r², which says nothing of the domain as a whole.
    return { long, all: [long, ...short].flat(), share: radii ? radii[point] ** 2 : 1 };
  });
  const present = spectra.filter(({ long }) => long.length > 0);
  if (present.length === 0) return null;
  const scales = scalesOf(present);
  if (problem.jacobian[1].length + problem.mass[1].length === 0) return scales;
  const frequencies = present.flatMap(({ long }) => long.map(({ im }) => im));
  const frequency = frequencies.reduce((sum, im) => sum + im) / frequencies.length;
  const moved = (values: readonly Complex[]): Complex[] => values.map(({ re, im }) => complex(re, im - frequency));
  const carried = scalesOf(present.map(({ long, all, share }) => ({ long: moved(long), all: moved(all), share })));
  return { ...scales, carried: { ...carried, frequency } };
}

/** The eigenvalues at one point, of the longest waves and of all. */
interface Waves {
  readonly long: readonly Complex[];
  readonly all: readonly Complex[];
  readonly share: number;
}

function scalesOf(spectra: readonly Waves[]): TimeScales {
  const mean = (of: (waves: Waves) => number): number =>
    spectra.reduce((sum, waves) => sum + of(waves), 0) / spectra.length;
  return {
    oscillation: Math.sqrt(mean(({ long }) => Math.max(...long.map(({ im }) => im ** 2)))),
    // A short wave that is carried much faster than it grows leaves the place where it grows.
    growth: mean(({ all }) => Math.max(0, ...all.map((value) => Math.min(modulus(value), 3 * value.re)))),
    // The longest wave is twice as long, and diffuses four times as slowly.
    slowest: mean(({ long, share }) => share * Math.min(...long.map(modulus))) / mean(({ share }) => share) / 4,
  };
}

/** Points drawn in proportion to their weights. */
function samplePoints({ patches, slots }: Region, random: () => number): { point: number; element: number }[] {
  const weights = slots.get(SLOTS.share);
  let [point, patch, reached] = [0, 0, weights[0]];
  return Array.from({ length: SAMPLES }, (_, k) => {
    const target = (k + 0.5 + random() / 2) / SAMPLES;
    while (reached < target && point < weights.length - 1) reached += weights[++point];
    while (patches.patches[patch + 1]?.firstPoint <= point) patch++;
    return { point, element: patches.patches[patch].element };
  });
}

/** A derivative along direction d becomes i·k_d on the trial function and −i·k_d on the test function. */
function symbolOf(parts: Parts, point: number, wave: readonly number[], components: readonly number[]): Float64Array {
  const n = components.length;
  const matrix = new Float64Array(2 * n * n);
  const terms = parts.flatMap((own, part) => own.map((term) => ({ ...term, part })));
  for (const { test, trial, coefficient, part } of terms) {
    const [row, column] = [components.indexOf(test.component), components.indexOf(trial.component)];
    if (row < 0 || column < 0) continue;
    let entry = part === 0 ? complex(coefficient[point]) : complex(0, coefficient[point]);
    wave.forEach((k, d) => {
      for (let i = 0; i < trial.orders[d]; i++) entry = complex(-k * entry.im, k * entry.re);
      for (let i = 0; i < test.orders[d]; i++) entry = complex(k * entry.im, -k * entry.re);
    });
    matrix[row + column * n] += entry.re;
    matrix[row + column * n + n * n] += entry.im;
  }
  return matrix;
}
