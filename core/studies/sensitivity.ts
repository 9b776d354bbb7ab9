import { CriticalProblem } from '../continuation/critical-problem.ts';
import { pointOf, type Posed } from '../continuation/problem.ts';
import type { Direction, Disturbances } from '../discretise/system.ts';
import type { Model } from '../language/model.ts';
import { wavenumberParameters } from '../language/waves.ts';
import { complex, conjugate, type Complex } from '../linalg/complex.ts';
import { eigen } from '../linalg/small/eigen.ts';
import type { Factors } from '../linalg/solver.ts';
import { complexTimes, isFiniteVector, largest, norm, scaled, unitVector } from '../linalg/vector.ts';
import { Adjoints, productsOf, type Eigenspace } from '../spectra/adjoint.ts';
import { rightmostFirst, type Mode } from '../spectra/mode.ts';
import type { Work } from '../spectra/pseudo/operator.ts';
import type { Sensitivity } from './result.ts';

/** Of one eigenvalue, with the derivatives of all its copies. */
interface Analysed {
  readonly value: Complex;
  readonly multiplicity: number;
  readonly condition: number;
  readonly derivatives: readonly (readonly [string, readonly Complex[]])[];
}

/** For each mode, the condition number of its eigenvalue and the derivatives by the parameters. */
export function* sensitivitiesOf(model: Model, solution: Posed, modes: readonly Mode[]): Work<Sensitivity[]> {
  if (modes.length === 0) return [];
  const { system } = solution.problem;
  const disturbances = system.disturbances(pointOf(solution));
  const normed = disturbances.normed(null);
  const directions = directionsOf(model, solution);
  using adjoints = new Adjoints(system, normed);
  const known: Analysed[] = [];
  const results: Sensitivity[] = [];
  for (const [rank, mode] of modes.entries()) {
    // One member of a pair serves for both, unless a wavenumber could break their symmetry.
    const isMirrored = !normed.pencil.complex && mode.value.im < 0;
    const isOwn = ({ value }: Analysed): boolean => adjoints.isSame(value, mode.value);
    const partner = isMirrored && known.find(({ value }) => adjoints.isSame(conjugate(value), mode.value));
    let analysed = known.find(isOwn) ?? (partner && model.homogeneous.length === 0 ? mirrored(partner) : null);
    if (!analysed) {
      yield rank / modes.length;
      const space = adjoints.eigenspaceOf(mode);
      analysed = space && { ...analyse(disturbances, space, directions), value: mode.value };
      if (analysed) known.push(analysed);
    }
    const copy = modes.slice(0, rank).filter(({ value }) => adjoints.isSame(value, mode.value)).length;
    results.push(analysed ? reported(analysed, copy) : {});
  }
  return results;
}

/** How the state and the parameters change with each parameter. Those for which that has no meaning are left out. */
function directionsOf(model: Model, solution: Posed): [string, Direction][] {
  const { problem } = solution;
  const { system } = problem;
  const at = pointOf(solution);
  const isSingular = problem instanceof CriticalProblem && problem.setting.kind !== 'hopf' && !problem.setting.wave;
  const whole = wavenumberParameters(model).flatMap(({ parameter, isWhole }) => (isWhole ? [parameter] : []));
  using held = new DisposableStack();
  let factors: Factors | undefined;
  return model.parameters.flatMap(({ name }, index): [string, Direction][] => {
    if (whole.includes(index)) return [];
    const p = unitVector(at.p.length, index);
    const slope = system.derivative(at, { p });
    if (largest(slope) === 0) return [[name, { p }]];
    if (isSingular) return [];
    factors ??= held.use(system.linearise(at).factor());
    return [[name, { p, x: scaled(-1, factors.solve(slope)) }]];
  });
}

/** The copies of an eigenvalue move as the eigenvalues of Wᴴ(J′ − λM′)V do. */
function analyse(disturbances: Disturbances, space: Eigenspace, directions: [string, Direction][]): Analysed {
  const { value, right, left, condition } = space;
  const derivatives = (condition < Infinity ? directions : []).flatMap(([name, direction]) => {
    const changes = right.map((v) => disturbances.change(v, complexTimes(value, v), direction));
    const matrix = productsOf(left, changes);
    if (!isFiniteVector(matrix)) return [];
    const noise = 1e-12 * Math.max(...left.map(norm)) * Math.max(...changes.map(norm));
    const slopes = eigen(right.length, matrix)
      .values.map(({ re, im }) => complex(Math.abs(re) > noise ? re : 0, Math.abs(im) > noise ? im : 0))
      .sort((a, b) => rightmostFirst({ value: a }, { value: b }));
    return [[name, slopes] as const];
  });
  return { value, multiplicity: right.length, condition, derivatives };
}

const mirrored = ({ value, derivatives, ...rest }: Analysed): Analysed => ({
  ...rest,
  value: conjugate(value),
  derivatives: derivatives.map(([name, slopes]) => [name, slopes.map(conjugate)]),
});

function reported({ multiplicity, condition, derivatives }: Analysed, copy: number): Sensitivity {
  const own = derivatives.map(([name, slopes]): [string, Complex] => {
    const { re, im } = slopes[Math.min(copy, multiplicity - 1)];
    return [name, complex(re, im || 0)];
  });
  return {
    condition,
    ...(multiplicity > 1 && { multiplicity }),
    ...(own.length > 0 && { derivatives: Object.fromEntries(own) }),
  };
}
