import type { Study } from '../language/study-file.ts';
import { runBranch } from './branch/branch.ts';
import { runGain } from './gain/study.ts';
import { runLocate } from './locate.ts';
import { runPseudospectrum } from './pseudospectrum.ts';
import { runSimulate } from './simulate/simulate.ts';
import { runSpectrum } from './spectrum.ts';
import { runSteady } from './steady.ts';
import type { Run, Task } from './task.ts';
import type { Offer, Situation } from './views/types.ts';
import { criticalOffers, growthOffers } from './wave-offers.ts';

interface Kind<S extends Study> {
  run(run: Run, study: S): Task<void>;
  /** The studies of this kind that make sense next, without the keys that say where they start. */
  offers(situation: Situation): Offer[];
}

const offer = (title: string, name: string, study: Offer['study']): Offer => ({ title, name, study });
const sharper = (accuracy: number): Offer['study'] => ({
  resolution: { accuracy: Number((accuracy / 100).toPrecision(2)) },
});

/** From half to twice the value, in round numbers. */
function rangeAround(value: number): number[] {
  return value === 0 ? [-1, 1] : [value / 2, 2 * value].map((end) => Number(end.toPrecision(2))).sort((a, b) => a - b);
}

/** A kind that is registered here runs from files, and joins the menus of points. */
const KINDS: { readonly [K in Study['kind']]: Kind<Extract<Study, { kind: K }>> } = {
  spectrum: {
    run: runSpectrum,
    offers: ({ evolves }) =>
      evolves ? [offer('Compute the spectrum', 'spectrum', { kind: 'spectrum', count: 20 })] : [],
  },
  pseudospectrum: {
    run: runPseudospectrum,
    offers: ({ evolves }) =>
      evolves ? [offer('Compute pseudospectra', 'pseudospectra', { kind: 'pseudospectrum' })] : [],
  },
  growth: {
    run: runGain,
    offers: ({ evolves }) => (evolves ? [offer('Find the optimal disturbance', 'optimal', { kind: 'growth' })] : []),
  },
  resolvent: {
    run: runGain,
    // At a critical point the gain is infinite.
    offers: ({ evolves, type }) =>
      evolves && (type === null || type === 'mark')
        ? [offer('Find the optimal forcing', 'forcing', { kind: 'resolvent' })]
        : [],
  },
  steady: {
    run: runSteady,
    offers: ({ type, accuracy }) =>
      accuracy && (type === null || type === 'mark')
        ? [offer('Solve more accurately', 'state', { kind: 'steady', ...sharper(accuracy) })]
        : [],
  },
  locate: {
    run: runLocate,
    offers: ({ type, varied, accuracy }) =>
      accuracy && varied && type && type !== 'mark'
        ? [offer('Locate more accurately', 'sharp', { kind: 'locate', type, vary: varied, ...sharper(accuracy) })]
        : [],
  },
  simulate: {
    run: runSimulate,
    offers: ({ duration }) => (duration ? [offer('Simulate', 'motion', { kind: 'simulate', until: duration })] : []),
  },
  branch: {
    run: runBranch,
    offers: ({ parameters, varied, wavenumbers }) =>
      Object.entries(parameters)
        .filter(([name]) => name !== varied && !wavenumbers.some((own) => own.name === name))
        .map(([name, value]) =>
          offer(`Follow the branch in ${name}`, `along_${name}`, {
            kind: 'branch',
            vary: { [name]: rangeAround(value) },
          }),
        ),
  },
};

export const taskFor = (run: Run, study: Study): Task<void> => (KINDS[study.kind] as Kind<Study>).run(run, study);

export const offersIn = (situation: Situation): Offer[] => [
  ...criticalOffers(situation),
  ...growthOffers(situation),
  ...Object.values(KINDS).flatMap((kind) => kind.offers(situation)),
];
