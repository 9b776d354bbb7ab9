/** How a run was computed, in a paragraph for a paper. Each sentence rests on the study or on its result. */
import { isFixed } from '../discretise/initial-mesh.ts';
import { DENSE_ORDER } from '../discretise/matrix-system.ts';
import { partsOf } from '../figures/chart/states.ts';
import type { Model } from '../language/model.ts';
import type { GainStudy, Study } from '../language/study-file.ts';
import { AccuracyControl, STEP } from '../studies/accuracy/control.ts';
import type { GridSummary, StudyResult } from '../studies/result.ts';
import { simulationTolerances } from '../studies/simulate/simulate.ts';
import { LOOSER } from '../studies/simulate/twins.ts';
import { cornerClause, domainSentences, minimiseSentence, waveSentences } from './methods-domain.ts';
import { all, brief, count, roundedDown, span, type Sentences } from './prose.ts';

export interface Account {
  readonly model: Model;
  readonly study: Study;
  readonly result: StudyResult;
  readonly version: string;
}

const resultsOf = (result: StudyResult): StudyResult[] => partsOf(result).map((part) => part.result);

function gridSentence(results: readonly StudyResult[]): string | false {
  const ofPoints = results.flatMap(({ points = [] }) => points.flatMap(({ grid }) => grid ?? []));
  const grids: GridSummary[] = ofPoints.length > 0 ? ofPoints : results.flatMap(({ grid }) => grid ?? []);
  const subject =
    ofPoints.length > 1
      ? 'The special points were'
      : ofPoints.length > 0
        ? 'The special point was'
        : 'The final result was';
  const [elements, unknowns] = [
    span(
      grids.map((grid) => grid.elements),
      'element',
    ),
    span(
      grids.map((grid) => grid.unknowns),
      'unknown',
    ),
  ];
  return (
    grids.length > 0 &&
    `${subject} computed on ${elements} of order ${span(grids.flatMap(({ orders }) => orders))}, with ${unknowns}.`
  );
}

function discretisation({ model, study, result }: Account, { target }: AccuracyControl): Sentences {
  if (model.matrices) {
    return [
      `The problem was given as ${model.matrices.mass ? 'a pair of matrices' : 'a matrix'} of order ${count(model.matrices.matrix.order)}.`,
    ];
  }
  if (model.axes.length === 0)
    return [
      `The system has ${span([model.components.length], 'unknown')}, and its derivatives were formed symbolically.`,
    ];
  const isLinear = study.resolution.order === 1;
  const hasPressure = model.fields.some(({ kind }) => kind === 'pressure');
  const looser =
    study.kind === 'branch'
      ? ` at special points, and of ${brief(Math.min(0.1, STEP.looseness * target))} between them`
      : '';
  const elements = isLinear ? 'linear elements with the trapezoidal rule' : 'spectral elements on Gauss–Lobatto nodes';
  return [
    `The equations were discretised in weak form by continuous ${elements}${hasPressure ? ', with a discontinuous pressure two orders lower' : ''}.`,
    ...domainSentences(model),
    !isFixed(study.resolution) &&
      `The grid was refined adaptively towards a relative accuracy of ${brief(target)}${looser}.`,
    gridSentence(resultsOf(result)),
    `Errors were estimated by comparison with higher orders on the same elements${isLinear ? '' : cornerClause(model)}.`,
    ...(study.kind === 'steady' ? [] : waveSentences(model, study, resultsOf(result))),
  ];
}

function eigenvalues({ model, study, result }: Account): string {
  const isDense = model.matrices ? model.matrices.matrix.order <= DENSE_ORDER : model.axes.length === 0;
  if (isDense) return 'Eigenvalues were computed by the QR algorithm.';
  const method = "Arnoldi's method with a shift-and-invert transform";
  if (study.kind === 'spectrum' && study.near) {
    const { re, im } = study.near;
    return `The eigenvalues nearest to ${brief(re)} ${im < 0 ? '-' : '+'} ${brief(Math.abs(im))}i were computed by ${method}.`;
  }
  const reach = Math.min(...resultsOf(result).flatMap(({ searched }) => searched?.frequency ?? []));
  return `The rightmost eigenvalues were computed by ${method}${Number.isFinite(reach) ? `, whose search covered angular frequencies up to ${brief(roundedDown(reach))}` : ''}.`;
}

function pseudospectra(results: readonly StudyResult[]): Sentences {
  const grids = results.flatMap(({ pseudospectrum }) => pseudospectrum ?? []);
  const dimensions = grids.flatMap(({ projection }) => projection?.dimension ?? []);
  return [
    grids.length > 0 &&
      `The norm of the resolvent${grids[0].cayley ? ' of a Cayley transform' : ''} was evaluated at ${grids[0].columns} × ${grids[0].rows} points` +
        `${dimensions.length > 0 ? `, after projection on ${span(dimensions, 'vector')}` : ''}.`,
  ];
}

const normOf = ({ norm }: Pick<GainStudy, 'norm'>, { axes }: Model): string =>
  `Disturbances were measured in ${norm ? "the study's energy norm" : axes.length > 0 ? 'the L2 norm' : 'the 2-norm'}.`;

function gains({ kind }: GainStudy, results: readonly StudyResult[]): Sentences {
  const curves = results.flatMap(({ curve }) => (curve?.gain.length ? [curve.time ?? curve.frequency ?? []] : []));
  const [operator, variable] =
    kind === 'growth'
      ? ['the propagator of the linearised equations', 'times']
      : ['the resolvent', 'angular frequencies'];
  const [low, high] = [Math.min, Math.max].map((pick) => brief(pick(...curves.flat())));
  return [
    `The largest gain in energy, the squared norm of ${operator}, was computed by Lanczos's method on all the unknowns.`,
    kind === 'growth' && 'The propagator and its adjoint were applied in shift-and-invert Krylov spaces.',
    curves.length > 0 &&
      `The gain and its slope were sampled at ${span(curves.map(({ length }) => length))} ${variable} from ${low} to ${high}, and the peak was sought by the secant method on the slope.`,
  ];
}

function algorithms(account: Account, { tolerance }: AccuracyControl): Sentences {
  const { model, study, result } = account;
  const results = resultsOf(result);
  const newton = `Newton's method, to a relative tolerance of ${brief(tolerance)}`;
  const steady = !model.matrices && `The steady state was found by ${newton}.`;
  switch (study.kind) {
    case 'steady':
      return [steady];
    case 'spectrum':
      return [
        steady,
        eigenvalues(account),
        results.some((own) => own.eigenvalues?.some(({ condition }) => condition !== undefined)) &&
          'Their sensitivities were computed from the adjoint modes.',
      ];
    case 'pseudospectrum':
      return [steady, normOf(study, model), ...pseudospectra(results)];
    case 'growth':
    case 'resolvent':
      return [steady, normOf(study, model), ...gains(study, results)];
    case 'locate':
      return [
        `The critical value of ${model.parameters[study.vary].name} was found from an extended system by ${newton}.`,
        minimiseSentence(model, study),
      ];
    case 'simulate':
      return [
        `The equations were integrated from t = ${brief(study.begin)} to ${brief(study.until)} by the Radau IIA method of order 9 with adaptive steps, towards a relative accuracy of ${brief(simulationTolerances(study).accuracy)}.`,
        `Errors were estimated by comparison with a second integration at ${LOOSER} times the tolerance.`,
      ];
    case 'branch': {
      const steps = results.flatMap(({ branches = [] }) => branches.flatMap((branch) => branch.steps));
      const hasCritical = results.some(({ points = [] }) => points.some(({ type }) => type !== 'mark'));
      return [
        `Steady states were followed in ${model.parameters[study.vary.parameter].name} by pseudo-arclength continuation, at ${span([steps.length], 'point')} corrected by ${newton}.`,
        steps.some(({ unstable }) => unstable !== undefined) && eigenvalues(account),
        hasCritical &&
          `Bifurcations were located by Newton's method on an extended system${model.axes.length === 0 ? ', or by bisection where that is singular' : ''}.`,
      ];
    }
  }
}

export function methodsOf(account: Account): string {
  const { model, study, result, version } = account;
  const control = new AccuracyControl(model, study.resolution, []);
  const swept = study.sweep.map(
    ({ parameter, values }) => `${span([values.length], 'value')} of ${model.parameters[parameter].name}`,
  );
  const warnings = new Set([result, ...resultsOf(result)].flatMap((own) => own.warnings));
  const sentences: Sentences = [
    `The results were computed with Onset ${version}.`,
    ...discretisation(account, control),
    ...algorithms(account, control),
    swept.length > 0 && `This was repeated for ${all.format(swept)}.`,
    result.status !== 'complete' && `The run ${result.status === 'failed' ? 'failed' : 'was stopped'} before its end.`,
    ...[...warnings].map((warning) => `Onset warned: ${warning}`),
  ];
  return sentences.filter(Boolean).join(' ');
}
