import type { EigenvalueResult, StudyResult } from '../studies/result.ts';
import { formatPlain, formatUncertain } from '../figures/chart/uncertain.ts';
import { list, table } from './table.ts';
import { counted, displayWidth } from './text.ts';

const short = (value: number, digits: number): string =>
  value !== 0 && Math.abs(value) < 1e-3
    ? value.toExponential(digits - 1)
    : formatPlain(Number(value.toPrecision(digits)));

/** The peak of a `growth` or `resolvent` study. */
export function describeGain({ gain, time, frequency, errors, curve }: StudyResult): string[] {
  if (gain === undefined) return [];
  const [name, place] = time === undefined ? ['frequency', frequency ?? NaN] : ['time', time];
  const places = curve?.time ?? curve?.frequency ?? [];
  const range = [places[0], places[places.length - 1]].map((end) => short(end, 6)).join(' to ');
  return [
    ...list([
      ['peak gain', formatUncertain(gain, errors?.gain)],
      [`at the ${name}`, formatUncertain(place, errors?.[name])],
    ]),
    `Curve: ${counted(places.length, 'point')} from ${range}; --json has the values.`,
  ];
}

export function describeCondition({ condition, multiplicity }: EigenvalueResult): string {
  return condition === undefined ? '' : short(condition, 3) + (multiplicity ? ` (×${multiplicity})` : '');
}

/** One table; the parameters go on in further ones where they would run past the edge. */
export function derivativeTables(eigenvalues: readonly EigenvalueResult[], width: number): string[][] {
  const slopes = eigenvalues.map(({ derivatives = {} }) => new Map(Object.entries(derivatives)));
  const cell = (slope?: { re: number; im: number }): string => {
    if (!slope) return '';
    return short(slope.re, 4) + (slope.im ? ` ${slope.im < 0 ? '-' : '+'} ${short(Math.abs(slope.im), 4)}i` : '');
  };
  const tableOf = (names: readonly string[]): string[] =>
    table(
      ['eigenvalue', ...names.map((name) => `derivative by ${name}`)],
      slopes.map((own, index) => [String(index + 1), ...names.map((name) => cell(own.get(name)))]),
    );
  const groups: string[][] = [];
  for (const name of new Set(slopes.flatMap((own) => [...own.keys()]))) {
    const last = groups.at(-1);
    if (last && displayWidth(tableOf([...last, name])[1]) <= width) last.push(name);
    else groups.push([name]);
  }
  return groups.map(tableOf);
}
