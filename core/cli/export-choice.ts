/** From the names that a user gives to runs, states and modes. */
import { criticalMode, isCritical, partsOf, statesOf, type Complex, type Part } from '../figures/chart/states.ts';
import { findRun, findState, type FoundRun, type FoundState } from '../figures/compose/find.ts';
import type { FigureSource } from '../figures/compose/source.ts';
import { OF_A_MODE } from '../figures/field/shapes.ts';
import type { RunChoice, StateChoice } from '../figures/figure.ts';
import type { DataTable } from '../formats/table.ts';
import { offer } from '../language/suggest.ts';
import type { Project } from '../project/project.ts';
import type { RunHeader } from '../project/runs.ts';
import type { Disturbance } from '../studies/views/types.ts';
import type { PanelOptions } from './export-options.ts';
import { formatPlain } from '../figures/chart/uncertain.ts';
import { chooseModels, lastOfEachStudy } from './project-report.ts';

export interface Setup {
  readonly path: string;
  readonly project: Project;
  readonly source: FigureSource;
  /** Overlays that were read from files, under ids that the project does not use. */
  readonly loose: Map<number, { readonly path: string; readonly name: string; readonly table: DataTable }>;
  readonly warn: (warning: string) => void;
}

export interface ChosenState extends FoundState {
  readonly choice: StateChoice;
}

const MOST_LISTED = 20;

function onlyOne(runs: readonly RunHeader[], { project }: Setup): RunHeader {
  if (runs.length === 1) return runs[0];
  const studies = [...new Set(runs.map(({ study }) => study))];
  if (studies.length > 1) throw new Error(`Choose a study with --study. ${offer('', studies, 'studies')}`);
  const models = runs.map(({ modelId }) => `${modelId} (${project.model(modelId).name})`);
  throw new Error(
    `Several models have a study '${studies[0]}'. Choose one with --model. ${offer('', models, 'models')}`,
  );
}

export function chooseRuns({ model, study: studies = [], run: runId, point }: PanelOptions, setup: Setup): RunChoice[] {
  const models = chooseModels(setup.path, setup.project, model);
  const runs = setup.project.info().runs.filter(({ modelId }) => models.some(({ id }) => id === modelId));
  if (runs.length === 0) throw new Error(`Nothing has been run yet. Start with: onset run ${setup.path}`);
  const newest = lastOfEachStudy(runs);
  const unknown = studies.find((name) => !runs.some(({ study }) => study === name));
  if (unknown !== undefined) {
    const names = [...new Set(runs.map(({ study }) => study))];
    throw new Error(`There is no run of a study '${unknown}'. ${offer(unknown, names, 'studies with runs')}`);
  }
  if (runId !== undefined) {
    const among = runs.filter(({ study }) => studies.length === 0 || studies.includes(study));
    const run = among.find(({ id }) => id === runId);
    if (run) return [{ modelId: run.modelId, study: run.study, runId }];
    throw new Error(
      `There is no such run as ${runId}. ${offer(
        '',
        among.map(({ id, study }) => `${id} (${study})`),
        'runs',
      )}`,
    );
  }
  const holders = newest.filter(({ points }) => points.some(({ label }) => label === point?.toUpperCase()));
  const groups =
    studies.length > 0
      ? studies.map((name) => newest.filter(({ study }) => study === name))
      : [holders.length === 1 ? holders : newest];
  return groups.map((group) => onlyOne(group, setup)).map(({ modelId, study }) => ({ modelId, study }));
}

const settingsOf = ({ set }: Part): string =>
  Object.entries(set)
    .map(([name, value]) => `${name}=${formatPlain(value)}`)
    .join(',');

function chooseMember({ result, study }: FoundRun, member: string | undefined, { warn }: Setup): Part {
  const parts = partsOf(result);
  if (!result.runs && member !== undefined) throw new Error(`The study '${study}' is no sweep, so it has no members.`);
  if (member === undefined) {
    if (parts.length > 1)
      warn(`This is the first member of the sweep, ${settingsOf(parts[0])}. Choose another with --member.`);
    return parts[0];
  }
  const wanted = member.split(',').map((pair) => pair.split('=').map((side) => side.trim()));
  const matches = parts.filter(
    ({ set }, index) =>
      member === String(index + 1) ||
      wanted.every(([name, value]) => Math.abs(set[name] - Number(value)) <= 1e-9 * Math.abs(set[name])),
  );
  if (matches.length === 1) return matches[0];
  const listed = parts.slice(0, MOST_LISTED + 1).map((part, index) => `${index + 1} (${settingsOf(part)})`);
  throw new Error(
    `The sweep has ${matches.length > 1 ? 'several members' : 'no member'} '${member}'. ${offer('', listed, 'members')}`,
  );
}

export async function chooseState(
  run: RunChoice,
  { point, step, member }: PanelOptions,
  setup: Setup,
): Promise<ChosenState> {
  if (point !== undefined && step !== undefined) throw new Error('Give a point or a step, not both.');
  const part = chooseMember(await findRun(run, setup), member, setup);
  const labels = statesOf(part).flatMap(({ label }) => label ?? []);
  const label = labels.find((own) => own === point?.toUpperCase());
  if (point !== undefined && label === undefined) {
    throw new Error(`The study '${run.study}' has no point '${point}'. ${offer(point, labels, 'points')}`);
  }
  const choice = { ...run, key: part.prefix + (label ?? (step === undefined ? '' : `#${step}`)) };
  return { ...(await findState(choice, setup)), choice };
}

/** Numbered as `onset show` lists a study's eigenvalues, and as the window lists those of any other state. */
export async function chooseMode(
  { state, at }: FoundState,
  mode: PanelOptions['mode'],
  { source }: Setup,
): Promise<Complex | undefined> {
  if (mode === undefined) return undefined;
  if (mode === 'critical') {
    if (isCritical(state)) return criticalMode(state);
    throw new Error('Only a fold, a branch point or a Hopf point has a critical mode. Give the number of a mode.');
  }
  const own = state.kind === 'single' ? (state.eigenvalues ?? []) : [];
  const eigenvalues = own.length > 0 ? own : (await source.spectrum(at)).eigenvalues;
  const eigenvalue = eigenvalues.at(mode - 1);
  if (eigenvalue) return { re: eigenvalue.re, im: eigenvalue.im };
  throw new Error(`There is no mode ${mode}. The spectrum has the modes 1 to ${eigenvalues.length}.`);
}

/** The adjoint and the sensitivity are those of a point's critical mode, or else of the first, unless told. */
export async function chooseDisturbance(
  chosen: FoundState,
  { mode, shape }: PanelOptions,
  setup: Setup,
): Promise<Disturbance> {
  const isOfMode = OF_A_MODE.some((own) => own === shape);
  if (shape && !isOfMode && mode !== undefined) throw new Error(`The shape '${shape}' belongs to no mode.`);
  const usual = isCritical(chosen.state) ? 'critical' : 1;
  return { mode: await chooseMode(chosen, mode ?? (isOfMode ? usual : undefined), setup), shape };
}
