import type { Offer, Situation } from './views/types.ts';

type Wavenumber = Situation['wavenumbers'][number];

const LEAST_WHOLE = 8;
const MOST_WHOLE = 60;

/** Around the current value, in round numbers. */
function rangeOf({ isWhole }: Wavenumber, value: number): number[] {
  if (isWhole) return [0, Math.max(LEAST_WHOLE, Math.min(MOST_WHOLE, 2 * Math.round(Math.abs(value))))];
  if (value === 0) return [0, 10];
  return [value / 4, 3 * value].map((end) => Number(end.toPrecision(2))).sort((a, b) => a - b);
}

/** A branch in each continuous wavenumber, or the spectra at each whole one. */
export function growthOffers({ wavenumbers, parameters, evolves, varied }: Situation): Offer[] {
  const open = wavenumbers.filter(({ name }) => evolves && name !== varied);
  return open.map((wavenumber) => {
    const { name } = wavenumber;
    const range = rangeOf(wavenumber, parameters[name]);
    const study = wavenumber.isWhole
      ? { kind: 'spectrum', count: 4, sweep: { [name]: [...new Array<number>(range[1] + 1).keys()] } }
      : { kind: 'branch', vary: { [name]: range } };
    return { title: `Growth rate against the wavenumber ${name}`, name: `growth_${name}`, study };
  });
}

export function criticalOffers({ wavenumbers, parameters, evolves, varied, type }: Situation): Offer[] {
  const isOnset = evolves && (type === 'hopf' || type === 'branch');
  if (!isOnset || wavenumbers.some(({ name }) => name === varied)) return [];
  return wavenumbers.map((wavenumber) => ({
    title: `Find the critical wavenumber ${wavenumber.name}`,
    name: `critical_${wavenumber.name}`,
    study: {
      kind: 'locate',
      type,
      vary: varied,
      minimise: { [wavenumber.name]: rangeOf(wavenumber, parameters[wavenumber.name]) },
    },
  }));
}
