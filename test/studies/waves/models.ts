import { readStudyFile } from '../../../core/language/read.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { finish } from '../../../core/spectra/pseudo/operator.ts';
import { runStudies } from '../../../core/studies/run.ts';

/** J_n, from its integral; the midpoint rule is spectrally accurate on it. */
export function bessel(n, x) {
  const angles = Array.from({ length: 64 }, (_, k) => (Math.PI * (k + 0.5)) / 64);
  return angles.reduce((sum, t) => sum + Math.cos(n * t - x * Math.sin(t)), 0) / 64;
}

/** The first positive zeros of J_n. */
export function besselZeros(n, count) {
  const zeros = [];
  for (let x = Math.abs(n) + 0.5; zeros.length < count; x += 0.5) {
    let [low, high] = [x, x + 0.5];
    if (bessel(n, low) * bessel(n, high) > 0) continue;
    for (let i = 0; i < 52; i++) {
      const middle = (low + high) / 2;
      if (bessel(n, low) * bessel(n, middle) > 0) low = middle;
      else high = middle;
    }
    zeros.push(low);
  }
  return zeros;
}

export const flow = (force = '0') => `fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + ${force}
  p: div(u) = 0`;

export const LINE = 'domain: { box: { y: [0, pi] }, homogeneous: { x: k } }';
/** λ = a − n² − k² − i·k·c. */
export const DRIFT = `parameters: { a: 0, c: 3, k: 1 }\n${LINE}
equations: { T: dt(T) + c * dx(T) = lap(T) + a * T }\nboundaries: { others: T = 0 }`;

export const CHANNEL = `parameters: { Re: 100, alpha: 1, beta: 0 }
domain: { box: { y: [-1, 1] }, homogeneous: { x: alpha, z: beta } }
${flow('force * ex').replace('pressure', 'pressure, force: number')}
  force: mean(u.x) = 2 / 3
boundaries: { others: u = 0 }`;

/** Between free, conducting plates, turning about the vertical with the Taylor number Ta. */
export const LAYER = `parameters: { Ra: 100, Pr: 1, Ta: 0, k: 2, l: 0 }
domain: { box: { z: [0, 1] }, homogeneous: { x: k, y: l } }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) / Pr + advect(u, u) / Pr + sqrt(Ta) * cross(ez, u) = -grad(p) + lap(u) + Ra * T * ez
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T)
boundaries: { zmin: u.z = 0; T = 1, zmax: u.z = 0; T = 0 }`;

/** Runs one study, and lists the factorisations that it made. */
export function runCounting(model, study) {
  using algebra = createAlgebra({ threads: 1 });
  const factored = [];
  const factorSum = (summands) => {
    const { pattern } = summands[0].matrix;
    factored.push({
      isComplex: summands.some(({ weight }) => weight.im !== 0),
      components: pattern.families.length,
      bytes: algebra.factorBytes(pattern),
    });
    return algebra.factorSum(summands);
  };
  const file = readStudyFile(`${model}\nstudies: { only: ${study} }`);
  return { result: finish(runStudies(file, { algebra: { ...algebra, factorSum } })).only, factored };
}
