import { pointOf, type Posed } from '../continuation/problem.ts';
import { DENSE_ORDER } from '../discretise/matrix-system.ts';
import type { Point, System } from '../discretise/system.ts';
import type { PseudospectrumStudy } from '../language/study-file.ts';
import type { Complex } from '../linalg/complex.ts';
import { finish, Operator, relayed, type Work } from '../spectra/pseudo/operator.ts';
import { changeIn, lengthOf, transformed, valuesIn, type Region } from '../spectra/pseudo/plane.ts';
import { Pseudospectra, type Effort } from '../spectra/pseudo/pseudospectra.ts';
import { AbscissaControl, abscissaName } from './abscissae.ts';
import { FULL, STEP } from './accuracy/control.ts';
import type { PseudospectrumGrid } from './result.ts';
import { findSteadyState } from './steady-state.ts';
import { reportState } from './steady.ts';
import { StudyFailure, type Run, type Task } from './task.ts';
import type { PseudospectrumRequest } from './views/types.ts';

type Picture = Pick<PseudospectrumStudy, 'region' | 'columns' | 'rows' | 'cayley'>;

/** A projection that still changes by more than this is not to be trusted. */
const TRUSTED_CHANGE = 0.05;
const DEFAULT_LEVELS = 4;

/** For the picture of a study, for its abscissae on each grid on the way, and for the window, which must not wait. */
const EFFORTS = {
  picture: { whole: 600, dimensions: [100, 200, 400], change: 0.01 },
  abscissae: { whole: 250, dimensions: [60, 120, 240], change: 0.3 },
  window: { whole: 250, dimensions: [80, 160], change: 0.01 },
} satisfies Record<string, Effort>;

function pseudospectraOf(system: System, at: Point, norm: PseudospectrumStudy['norm'], effort: Effort): Pseudospectra {
  return new Pseudospectra(new Operator(system, at, norm), system.grid ? effort : { ...effort, whole: DENSE_ORDER });
}

export function* runPseudospectrum(run: Run, study: PseudospectrumStudy): Task<void> {
  const { accuracy, result, draft } = run;
  if (!run.system.evolves) {
    throw new StudyFailure(
      'No equation has a time derivative, so there is no pseudospectrum. Write dt(…) where time enters.',
    );
  }
  const at = (solution: Posed, effort: Effort): Pseudospectra =>
    pseudospectraOf(solution.problem.system, pointOf(solution), study.norm, effort);
  const rough = yield* accuracy.converge(yield* findSteadyState(run), STEP);
  let whole = at(rough.solution, run.system.grid ? EFFORTS.abscissae : EFFORTS.picture);
  yield { fraction: null, message: 'reducing the operator' };
  const reduced = yield* told('projecting the operator', whole.rightmost());
  const epsilon = study.epsilon ?? levelsFor(study.region && !study.cayley ? study.region : whole.around(reduced));

  const control = new AbscissaControl(run, epsilon, (solution) => at(solution, EFFORTS.abscissae));
  yield* told('finding the abscissae', control.begin(rough.solution, whole));
  const extend = control.extend.bind(control);
  const assessed = yield* accuracy.converge(rough.solution, run.system.grid ? { ...FULL, extend } : FULL);
  const found = control.at(assessed.solution);
  reportState(run, assessed);
  result.epsilon = [...epsilon];
  result.abscissae = found.map(({ z }) => z.re);
  const errors = found.map(
    ({ uncertainty }, k) => [abscissaName(k), assessed.errors[abscissaName(k)] ?? uncertainty] as const,
  );
  result.errors = { ...result.errors, ...Object.fromEntries(errors) };
  draft.revision++;

  // A region gets a projection of its own, with a shift beside it.
  if (run.system.grid || (study.region && !whole.isWhole)) whole = at(assessed.solution, EFFORTS.picture);
  const edges = found.map(({ z }) => z).filter(({ re }) => re < Infinity);
  yield { fraction: null, message: 'reducing the operator' };
  const { projection } = (result.pseudospectrum = yield* pictureOf(whole, study, edges));
  if (projection && projection.change > TRUSTED_CHANGE) {
    accuracy.warn(
      `The picture comes from a projection on ${projection.dimension} vectors, and changes by up to ` +
        `${Math.round(100 * projection.change)} % with fewer. The true pseudospectra contain the ones shown. ` +
        'A smaller `region` near the rightmost eigenvalues converges sooner.',
    );
  }
}

const known = new WeakMap<Point, Pseudospectra>();

/** A picture at one state. Further ones at the same `point` reuse its reductions, so they must have the same `study`. */
export function pseudospectrumAt(
  system: System,
  point: Point,
  request: PseudospectrumRequest,
  study?: Pick<PseudospectrumStudy, 'norm' | 'cayley'>,
): PseudospectrumGrid {
  const { region = null, columns, rows } = request;
  if (!(columns >= 2 && rows >= 2) || (region && !(lengthOf(region.re) > 0 && lengthOf(region.im) > 0))) {
    throw new RangeError('A pseudospectrum needs a region that runs from low to high, and two points along each side.');
  }
  const pseudospectra = known.get(point) ?? pseudospectraOf(system, point, study?.norm ?? null, EFFORTS.window);
  known.set(point, pseudospectra);
  return finish(
    pictureOf(pseudospectra, { region, columns, rows, cayley: !!request.cayley && (study?.cayley || true) }, []),
  );
}

/** A default region also holds `edges`. */
function* pictureOf(
  pseudospectra: Pseudospectra,
  picture: Picture,
  edges: readonly Complex[],
): Task<PseudospectrumGrid> {
  const { columns, rows } = picture;
  const reducing =
    picture.region && !picture.cayley ? pseudospectra.covering(picture.region) : pseudospectra.rightmost();
  const reduced = yield* told('projecting the operator', reducing);
  const cayley = picture.cayley === true ? pseudospectra.cayley(reduced) : picture.cayley || null;
  const region =
    picture.region ?? (cayley ? pseudospectra.aroundCircle(reduced, cayley) : pseudospectra.around(reduced, edges));
  const values = yield* told('computing the picture', valuesIn(reduced.full, { region, columns, rows, cayley }));
  const { eigenvalues, isProjected, schur } = reduced.full;
  return {
    re: [...region.re],
    im: [...region.im],
    columns,
    rows,
    log10: values.map((value) => Math.log10(value)),
    eigenvalues: eigenvalues
      .map((value) => (cayley ? transformed(value, cayley) : value))
      .flatMap(({ re, im }) => (Number.isFinite(re + im) ? [{ re, im: im || 0 }] : [])),
    ...(isProjected && { projection: { dimension: schur.order, change: changeIn(reduced, region, cayley) } }),
    ...(cayley && { cayley }),
  };
}

/** Powers of ten, down from the largest that is no more than a tenth of the region's width. */
function levelsFor({ re }: Region): number[] {
  const top = Math.floor(Math.log10(lengthOf(re) / 10));
  return Array.from({ length: DEFAULT_LEVELS }, (_, k) => Number(`1e${top - k}`));
}

const told = <T>(message: string, work: Work<T>): Task<T> => relayed(work, (fraction) => ({ fraction, message }));
