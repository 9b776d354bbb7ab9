/** From options to a panel of a figure. */
import { partsOf } from '../figures/chart/states.ts';
import { findRun, oneOf, type FoundRun } from '../figures/compose/find.ts';
import type { AxisSettings, FieldPlot, FigurePanel, Plot, RunChoice } from '../figures/figure.ts';
import { defaultAxes } from '../figures/plots/quantities.ts';
import {
  chooseDisturbance,
  chooseMode,
  chooseRuns,
  chooseState,
  type ChosenState,
  type Setup,
} from './export-choice.ts';
import { isPlot, PAGE, PANEL, spelled, type PanelOptions, type Setting, type What } from './export-options.ts';
import { overlaysOf } from './export-overlays.ts';
import { solidOf } from './export-solid.ts';

const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** An option that would do nothing is refused, since its giver expects something of it. */
export function checkSuited(options: object, what: What): void {
  for (const [name, { suits }] of Object.entries<Setting>({ ...PANEL, ...PAGE })) {
    if (name in options && suits && !suits.includes(what)) {
      const uses = suits.length > 8 ? (suits.includes('diagram') ? 'plots' : 'one state') : either.format(suits);
      throw new Error(`The option '${spelled(name)}' is for ${uses}, not for '${what}'.`);
    }
  }
}

export function single<T>(values: readonly T[] | undefined, name: string): T | undefined {
  if (values && values.length > 1) throw new Error(`Only one '${name}' can be given here.`);
  return values?.[0];
}

/** The plot that is the point of the study, or else the first that all the options suit. */
async function defaultPlot(options: PanelOptions, { id, result }: FoundRun, setup: Setup): Promise<What> {
  const { wavenumbers } = await setup.source.facts(id);
  const [{ result: first, set }] = partsOf(result);
  const own = first.series
    ? 'series'
    : first.pseudospectrum
      ? 'pseudospectrum'
      : first.eigenvalues
        ? 'spectrum'
        : first.curve
          ? 'gain'
          : undefined;
  const isWaveSweep = own === 'spectrum' && options.member === undefined && wavenumbers.some((name) => name in set);
  const isWhole = (first.branches ?? result.runs) !== undefined && options.point === undefined;
  const candidates: What[] = [
    ...(isWaveSweep ? (['diagram'] as const) : []),
    own ?? (isWhole ? 'diagram' : 'field'),
    'field',
    'profile',
    'portrait',
    'pseudospectrum',
    'spectrum',
  ];
  const suitsAll = (what: What): boolean =>
    Object.entries<Setting>(PANEL).every(([name, { suits }]) => !(name in options) || !suits || suits.includes(what));
  return candidates.find(suitsAll) ?? candidates[0];
}

/** As in the window: the diagram of a simulation is its time series, and an ODE's own state its phase portrait. */
async function fittingPlot(
  what: What,
  { shape }: PanelOptions,
  { id, result }: FoundRun,
  { source }: Setup,
): Promise<What> {
  if (what === 'diagram' && !result.runs && result.series) return 'series';
  if (what !== 'field' || shape) return what;
  const { axes, fields } = await source.facts(id);
  return axes.length === 0 && fields.length > 0 ? 'portrait' : what;
}

async function diagramOf(runs: readonly RunChoice[], options: PanelOptions, setup: Setup): Promise<Plot> {
  const [x, y] = [options.x, single(options.y, 'y')];
  const { id, result } = await findRun(runs[0], setup);
  const usual = defaultAxes(partsOf(result), (await setup.source.facts(id)).wavenumbers);
  const overlays = await overlaysOf(options, [x ?? usual?.x.name ?? '', y ?? usual?.y.name ?? ''], setup);
  return { what: 'diagram', runs, x, y, overlays, ...(options.unlabelled && { labels: false }) };
}

async function viewOf(
  chosen: ChosenState,
  options: PanelOptions,
  setup: Setup,
): Promise<Pick<FieldPlot, 'state' | 'mode' | 'shape' | 'phase' | 'component' | 'slice'>> {
  const { component, slice, phase } = options;
  const { axes, directions } = await setup.source.facts(chosen.run.id);
  const among = (names: readonly string[], name: string): number => names.indexOf(oneOf(name, names, ['axis', 'axes']));
  return {
    state: chosen.choice,
    ...(await chooseDisturbance(chosen, options, setup)),
    phase,
    component: component === undefined ? undefined : among(directions, component),
    slice: slice && { axis: among(axes, slice.axis), at: slice.at },
  };
}

async function plotOf(
  what: Exclude<Plot['what'], 'diagram'>,
  chosen: ChosenState,
  options: PanelOptions,
  setup: Setup,
): Promise<Plot> {
  const state = chosen.choice;
  const { levels, range, line, region, grid, x, y } = options;
  switch (what) {
    case 'field': {
      const {
        expression: [expression, ...also] = [],
        colourMap,
        contours,
        streamlines,
        arrows,
        mesh,
        whole,
        unfilled,
      } = options;
      const looks = { colourMap, contours, streamlines, arrows, mesh, whole, ...(unfilled && { filled: false }) };
      const scale = {
        levels: levels?.length === 1 ? levels[0] : levels,
        range: range && ([range[0], range[1]] as const),
      };
      return {
        what,
        ...(await viewOf(chosen, options, setup)),
        expression,
        ...(also.length > 0 && { also }),
        ...looks,
        ...scale,
        ...solidOf(options),
      };
    }
    case 'profile': {
      if (!line) throw new Error("A profile needs the option 'line', with the coordinates of its two ends.");
      const expression =
        single(options.expression, 'expression') ?? (await setup.source.facts(chosen.run.id)).expressions.at(0) ?? '';
      return {
        what,
        ...(await viewOf(chosen, options, setup)),
        expression,
        line: [
          [line[0], line[1]],
          [line[2], line[3]],
        ],
      };
    }
    case 'pseudospectrum':
      return {
        what,
        state,
        levels,
        region: region && { re: [region[0], region[1]], im: [region[2], region[3]] },
        columns: grid?.[0],
        rows: grid?.[1],
        cayley: options.cayley,
      };
    case 'portrait': {
      const up = single(y, 'y');
      if ((x === undefined) !== (up === undefined)) throw new Error("A portrait takes both 'x' and 'y', or neither.");
      const mode = await chooseMode(chosen, options.mode, setup);
      return { what, state, mode, phase: options.phase, variables: x && up ? [x, up] : undefined };
    }
    case 'series':
      return { what, state, names: y, overlays: await overlaysOf(options, ['t', y?.[0] ?? ''], setup) };
    case 'convergence':
      return { what, state, quantity: single(y, 'y') };
    case 'spectrum':
      return { what, state, all: options.all };
    case 'growth-rates':
    case 'gain':
      return { what, state };
  }
}

export async function panelOf(options: PanelOptions, setup: Setup): Promise<FigurePanel> {
  const runs = chooseRuns(options, setup);
  const first = await findRun(runs[0], setup);
  const what =
    runs.length > 1
      ? (options.what ?? 'diagram')
      : await fittingPlot(options.what ?? (await defaultPlot(options, first, setup)), options, first, setup);
  if (!isPlot(what)) throw new Error(`'${what}' is no plot, and cannot be a panel of a figure.`);
  checkSuited(options, what);
  // A diagram shows all points, but one that is named must be there.
  if (what === 'diagram' && options.point !== undefined) await chooseState(runs[0], options, setup);
  const isWholeSweep = what === 'gain' && (options.member ?? options.point ?? options.step) === undefined;
  const plot: Plot =
    what === 'diagram'
      ? await diagramOf(runs, options, setup)
      : isWholeSweep
        ? { what, state: { ...(single(runs, 'study') as RunChoice), key: '' } }
        : await plotOf(what, await chooseState(single(runs, 'study') as RunChoice, options, setup), options, setup);
  const axis = (name: 'x' | 'y'): AxisSettings => ({
    title: options[`${name}label`],
    limits: options[`${name}lim`],
    log: options.log?.includes(name),
  });
  const { title, colourLabel, legend, rename, span } = options;
  // An entry such as "Re = 100" has spaces round its own sign.
  const renamed = rename?.map((pair): [string, string] => {
    const cut = pair.search(/(?<! )=/) < 0 ? pair.indexOf('=') : pair.search(/(?<! )=/);
    return [pair.slice(0, cut).trim(), pair.slice(cut + 1).trim()];
  });
  return {
    plot,
    title,
    x: axis('x'),
    y: axis('y'),
    colourTitle: colourLabel,
    legend,
    legendLabels: renamed && Object.fromEntries(renamed),
    span,
  };
}
