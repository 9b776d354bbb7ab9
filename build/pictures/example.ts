import type { CoreClient } from '../../core/api/client.ts';
import type { StateRef } from '../../core/api/protocol.ts';
import type { Mark } from '../../core/figures/chart/scene.ts';
import { criticalMode, isCritical, locate, type Located } from '../../core/figures/chart/states.ts';
import { boxOf, focusOf } from '../../core/figures/field/focus.ts';
import { storedShapes } from '../../core/figures/field/shapes.ts';
import { domainOf, type Box as Region } from '../../core/figures/field/viewport.ts';
import { meshMark, streamlineMark } from '../../core/figures/plots/plane.ts';
import { defaultPlane } from '../../core/figures/plots/series.ts';
import { hasSolid, isWave } from '../../core/figures/solid/look.ts';
import type { RunRecord } from '../../core/project/records.ts';
import type { Disturbance, FieldView, ModelFacts } from '../../core/studies/views/types.ts';
import { mainKey } from '../../renderer/results/walk.ts';
import { plane, solid } from './fields.ts';
import { curves, diagram, gainCurve, profile, pseudospectrum, simulation, spectrum } from './plots.ts';
import { HEIGHT, LEFT, RIGHT, upTo, WHOLE, WIDTH, type Box } from './svg.ts';

interface Subject extends Located {
  readonly core: CoreClient;
  readonly at: StateRef;
  readonly facts: ModelFacts;
  readonly dark: boolean;
  /** Whether its mesh comes from a file, which is then the point of the example. */
  readonly isImported: boolean;
}

/** For a picture that is wider than high, and the plot beside it. */
const BROAD: Box = { x: 12, y: 10, width: 184, height: 130 };
const NARROW: Box = { ...WHOLE, x: 212, width: 70 };
const WHITE = { ink: '#ffffff', pixel: 1 };

const fieldOf = ({ fields }: ModelFacts, kind: string): string | undefined =>
  fields.find((field) => field.kind === kind)?.name;

/** The plot that is the point of the study, if it has one. */
function plot({ part: { result }, state, branch, facts }: Subject, box: Box): string {
  if (branch.length > 0) return diagram(branch, facts.varied!, box);
  if (result.curve) return gainCurve(result.curve, box);
  return state.kind === 'single' && state.eigenvalues ? spectrum(state.eigenvalues, box) : '';
}

async function interval(subject: Subject): Promise<string> {
  const { core, at, state, branch, facts } = subject;
  const [expression] = facts.expressions;
  const wave = state.type === 'hopf' ? await core.field(at, { expression, mode: criticalMode(state) }) : null;
  const profiles = upTo(9).map(async (index) => {
    if (wave) return profile(wave, (index * Math.PI) / 8);
    const { key } = branch[Math.round((index * (branch.length - 1)) / 8)];
    return profile(await core.field({ ...at, key }, { expression }), 0);
  });
  return curves(await Promise.all(profiles), LEFT) + plot(subject, RIGHT);
}

function disturbanceOf({ part, state }: Subject): Disturbance {
  const mode = isCritical(state) ? criticalMode(state) : state.eigenvalues?.at(0);
  return mode ? { mode: { re: mode.re, im: mode.im } } : { shape: storedShapes(part.result).at(-1) };
}

/** A disturbance where that is a wave, and otherwise the state. */
async function body(subject: Subject): Promise<string> {
  const { core, at, facts, dark } = subject;
  const expression = fieldOf(facts, 'scalar') ?? facts.expressions[0];
  const state = await core.field(at, { expression });
  const shown = state.homogeneous?.some(({ wavenumber }) => wavenumber !== 0) ? disturbanceOf(subject) : {};
  const stream = facts.expressions.find((each) => each.startsWith('stream('));
  const view = await core.field(at, isWave(shown) ? { expression, ...shown } : { expression: stream ?? expression });
  return solid(view, isWave(shown), dark, BROAD) + plot(subject, NARROW);
}

/** As much of where the state varies as fills the picture, from upstream on. */
function closeUp(state: FieldView): Region {
  const focus = focusOf(state);
  const [x, y] = focus ? boxOf(state, focus) : domainOf(state);
  const height = Math.min(state.axes[1].high - state.axes[1].low, ((x.high - x.low) * WHOLE.height) / WHOLE.width);
  return [
    { low: x.low, high: x.low + (height * WHOLE.width) / WHOLE.height },
    { low: (y.low + y.high - height) / 2, high: (y.low + y.high + height) / 2 },
  ];
}

/** Where the field goes, and where the plot. */
function boxesFor([x, y]: Region): [Box, Box] {
  const aspect = (x.high - x.low) / (y.high - y.low);
  if (aspect < 1.2) return [LEFT, RIGHT];
  if (aspect < 3) return [{ ...WHOLE, width: BROAD.width - 8 }, NARROW];
  const height = WHOLE.width / aspect;
  return [
    { ...WHOLE, height },
    { ...WHOLE, y: WHOLE.y + height + 18, height: WHOLE.height - height - 18 },
  ];
}

async function flat(subject: Subject): Promise<string> {
  const { core, at, state, branch, facts, dark, isImported } = subject;
  const [scalar, flow] = [fieldOf(facts, 'scalar'), fieldOf(facts, 'vector')];
  const expression = scalar ?? facts.expressions[0];
  const own = await core.field(at, { expression });
  const isAlone = branch.length === 0;
  const region = isAlone ? closeUp(own) : domainOf(own);
  const [box, rest] = isAlone ? [WHOLE, WHOLE] : boxesFor(region);
  // At a branch point the state is dull, and its mode is what sets in. A lone point has nothing else to tell.
  const isMode = state.type === 'branch' || (isAlone && isCritical(state));
  const view = isMode
    ? await core.field(at, { expression: scalar ?? `${flow}.${facts.axes[1]}`, mode: criticalMode(state) })
    : own;
  const lines: Mark[] = [];
  if (isImported) lines.push({ ...meshMark(view, WHITE), opacity: 0.55 } as Mark);
  else if (flow && !isMode) {
    const streamlines = await core.streamlines(at, { expression: flow });
    lines.push({ ...streamlineMark(streamlines, WHITE), width: 0.5, opacity: 0.6 } as Mark);
  }
  return plane(view, { region, isMode, dark, lines }, box) + (isAlone ? '' : plot(subject, rest));
}

async function contents(core: CoreClient, { id: runId, result, text }: RunRecord, dark: boolean): Promise<string> {
  if (result?.pseudospectrum) return pseudospectrum(result.pseudospectrum);
  if (result?.series) return simulation(result.series, defaultPlane(result));
  // The middle of a sweep is more typical than its start.
  const key = result!.runs ? `${result!.runs.length >> 1}/` : mainKey(result!);
  const located = locate(result!, key)!;
  const facts = await core.facts(runId);
  const at = { runId, key: located.state.key };
  const subject = { ...located, core, at, facts, dark, isImported: /\.msh\b/.test(text) };
  if (facts.axes.length === 0) return plot(subject, WHOLE);
  if (hasSolid(facts)) return body(subject);
  return facts.axes.length === 1 ? interval(subject) : flat(subject);
}

/** A run's main state beside its plot, as SVG in the colours of tokens.css. */
export async function drawExample(core: CoreClient, run: RunRecord, dark: boolean): Promise<string> {
  return `<svg width="${WIDTH}" height="${HEIGHT}" style="display: block">${await contents(core, run, dark)}</svg>`;
}
