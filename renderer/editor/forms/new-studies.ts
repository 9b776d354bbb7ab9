import type { Source } from '../source.ts';

interface NewStudy {
  readonly title: string;
  /** What it is called, unless another study is already. */
  readonly name: string;
  readonly study: Readonly<Record<string, unknown>>;
}

const ONSETS = { branch: 'steady', hopf: 'oscillatory' };

/** From the parameter's value upwards, by its own size or by 1. */
function rangeOf(source: Source, parameter: string): unknown[] {
  const written = source.textAt(['parameters', parameter]);
  const value = Number(written);
  return [written, Number.isFinite(value) ? value + (Math.abs(value) || 1) : `${written} + 1`];
}

/** The lowest onset in each other parameter, over each parameter that is a wavenumber. */
function criticalPoints(source: Source): NewStudy[] {
  const [parameters, path] = [source.keysAt(['parameters']), ['domain', 'homogeneous']];
  const waves = source
    .keysAt(path)
    .map((direction) => ({ isWhole: ['theta', 'θ'].includes(direction), name: source.textAt([...path, direction]) }))
    .filter(({ name }) => parameters.includes(name));
  const varied = parameters.filter((parameter) => waves.every(({ name }) => name !== parameter));
  return waves.flatMap(({ name, isWhole }) => {
    const value = Math.abs(Number(source.textAt(['parameters', name])));
    const around = value > 0 ? [value / 4, 3 * value].map((end) => Number(end.toPrecision(2))) : [0, 10];
    const minimise = { [name]: isWhole ? [0, 8] : around };
    return varied.flatMap((vary) =>
      Object.entries(ONSETS).map(([type, kind]) => ({
        title: `Lowest ${kind} onset in ${vary}, over ${name}`,
        name: 'critical',
        study: { kind: 'locate', type, vary, minimise },
      })),
    );
  });
}

/** Those that make sense for the model as they are. */
export function newStudies(source: Source): NewStudy[] {
  const of = (title: string, kind: string, keys: object = {}): NewStudy => ({
    title,
    name: kind,
    study: { kind, ...keys },
  });
  const has = (key: string): boolean => source.keysAt([]).includes(key);
  const branch = (name: string): NewStudy =>
    of(`Branch in ${name}`, 'branch', { vary: { [name]: rangeOf(source, name) } });
  return [
    ...(has('matrix') ? [] : [of('Steady state', 'steady')]),
    of('Spectrum', 'spectrum'),
    of('Pseudospectrum', 'pseudospectrum'),
    of('Transient growth', 'growth'),
    of('Response to forcing', 'resolvent'),
    ...(has('matrix') || has('domain') ? [] : [of('Simulation', 'simulate', { until: 100 })]),
    ...source.keysAt(['parameters']).map(branch),
    ...criticalPoints(source),
  ];
}
