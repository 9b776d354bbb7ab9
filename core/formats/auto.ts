/** AUTO's bifurcation diagrams, the files b.NAME or fort.7. */
import { variedAmong, type State } from '../figures/chart/states.ts';
import { stretchesOf } from '../figures/plots/stability.ts';
import type { BranchEnd, PointType, StudyResult } from '../studies/result.ts';
import { asciiLine } from './matrix-market.ts';
import { branchesOf } from './result-tables.ts';

/** BP, LP, HB and UZ. */
const TYPES: Readonly<Record<PointType, number>> = { branch: 1, fold: 2, hopf: 3, mark: -4 };
const [END, NO_CONVERGENCE] = [9, -9];
const WIDTH = 19;
/** The numbers of points and labels start again after this, to fit their columns. */
const HIGHEST = 9999;

const wrapped = (count: number): number => ((count - 1) % HIGHEST) + 1;

function fortran(value: number, width: number = WIDTH, decimals: number = 10): string {
  return value
    .toExponential(decimals)
    .replace(/e([-+])(\d+)/, (_, sign: string, digits: string) => `E${sign}${digits.padStart(2, '0')}`)
    .padStart(width);
}

/** A row's sign speaks for the piece of the branch that leads up to it. */
function stableAmong(states: readonly State[]): Set<State> {
  const reached = stretchesOf(states).flatMap(({ stability, states: own }) =>
    stability === 'stable' ? own.slice(own[0] === states[0] ? 0 : 1) : [],
  );
  return new Set([
    ...reached.filter(({ kind }) => kind === 'point'),
    ...states.filter(({ unstable }) => unstable === 0),
  ]);
}

const endType = (end: BranchEnd | undefined): number =>
  end === 'failed' || end === 'unresolved' ? NO_CONVERGENCE : END;

const rangeOf = (values: readonly number[]): number[] =>
  [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));

/** Lines that begin with 0 are the heading. AUTO reads its constants up to the first empty one, and names from the last. */
function headingOf(
  rows: readonly (readonly number[])[],
  names: readonly string[],
  remarks: readonly string[],
): string[] {
  const bounds = [0, 1].flatMap((column) => rangeOf(rows.map((row) => row[column])));
  const centred = (name: string): string => name.padStart((WIDTH + name.length) / 2).padEnd(WIDTH);
  return [
    ` ${bounds.map((bound) => fortran(bound, 13, 4)).join('')}`,
    '',
    ...remarks.map((remark) => `   ${asciiLine(remark)}`),
    `    PT  TY  LAB ${names.map((name) => centred(asciiLine(name).slice(0, WIDTH - 1))).join('')}`,
  ].map((line) => `   0${line}\n`);
}

/** Line by line, with each branch in one piece from end to end. */
export function autoBranches(result: StudyResult): string[] {
  let labels = 0;
  return branchesOf(result).flatMap(({ part, index, states }, branch) => {
    const varied = variedAmong(states) ?? Object.keys(states[0].parameters)[0];
    const [measures, swept] = [Object.keys(states[0].measures), Object.keys(part.set)];
    const rows = states.map((state) => [
      state.parameters[varied],
      state.norm ?? NaN,
      ...measures.map((name) => state.measures[name] ?? NaN),
      ...swept.map((name) => part.set[name]),
    ]);
    const ends = part.result.branches?.[index].ends;
    const stable = stableAmong(states);
    const remarks: string[] = [];
    const lines = states.map((state, k) => {
      const atEnd = k === 0 ? endType(ends?.down) : k === states.length - 1 ? endType(ends?.up) : 0;
      const type = state.type ? TYPES[state.type] : atEnd;
      const label = type === 0 ? 0 : wrapped(++labels);
      if (state.label) remarks.push(`Label ${label} is ${state.label} in Onset`);
      const integers = [
        [wrapped(branch + 1), 4],
        [wrapped(k + 1) * (stable.has(state) ? -1 : 1), 6],
        [type, 4],
        [label, 5],
      ];
      return `${integers.map(([value, width]) => String(value).padStart(width)).join('')}${rows[k].map((value) => fortran(value)).join('')}\n`;
    });
    return [...headingOf(rows, [varied, 'L2-NORM', ...measures, ...swept], remarks), ...lines];
  });
}
