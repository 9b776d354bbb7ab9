/** What the methods paragraph says of the domain and of wavenumbers. */
import type { Model } from '../language/model.ts';
import type { LocateStudy, Study } from '../language/study-file.ts';
import { wavenumberParameters } from '../language/waves.ts';
import type { StudyResult } from '../studies/result.ts';
import { all, brief, span, type Sentences } from './prose.ts';

export function domainSentences({ domain: { form, map, periodic, polar }, axes, directions }: Model): Sentences {
  const cells = form.kind === 'cells' ? form.cells.cells : [];
  return [
    directions[0] === 'r' &&
      `The coordinates were cylindrical${polar ? ', and the weak form itself imposed the conditions on the axis' : ''}.`,
    periodic.length > 0 && `The domain was periodic in ${all.format(periodic.map((axis) => axes[axis].name))}.`,
    form.kind === 'shape' && 'The domain was meshed with quadrilaterals whose sides follow its boundary exactly.',
    form.kind === 'cells' &&
      `The first grid was a Gmsh mesh of ${span([cells.length], 'cell')}` +
        `${cells.some(({ kind }) => kind === 'triangle') ? ', with each triangle cut into three quadrilaterals' : ''}. ` +
        'Errors refer to the domain that this mesh describes.',
    map.some(Boolean) && 'The domain was bent by a map of the coordinates, which entered the equations exactly.',
  ];
}

/** A plain box has no such corner. */
export function cornerClause({ domain: { form } }: Model): string {
  const isPlain = form.kind === 'box' && form.removed.length === 0;
  return isPlain ? '' : ', graded one level deeper at any re-entrant corner';
}

export function waveSentences(model: Model, study: Study, results: readonly StudyResult[]): Sentences {
  const { homogeneous, parameters } = model;
  const states = results.flatMap((own) => [own, ...(own.points ?? []), ...(own.branches?.at(0)?.steps ?? [])]);
  const minimised = study.kind === 'locate' ? study.minimise.map(({ parameter }) => parameter) : [];
  const held = wavenumberParameters(model).flatMap(({ parameter }) => {
    const { name } = parameters[parameter];
    const values = [...new Set(states.flatMap((state) => state.parameters?.[name] ?? []))];
    return values.length === 1 && !minimised.includes(parameter) ? [`${name} = ${brief(values[0])}`] : [];
  });
  const names = all.format(homogeneous.map(({ name }) => name));
  return [
    homogeneous.length > 0 &&
      `Along ${names} the steady state was uniform and disturbances were Fourier modes` +
        `${held.length > 0 ? `, with ${all.format(held)}` : ''}.`,
  ];
}

export function minimiseSentence({ parameters }: Model, { minimise }: LocateStudy): string | false {
  const ranges = minimise.map(
    ({ parameter, low, high, isWhole }) =>
      `${isWhole ? 'whole values of ' : ''}${parameters[parameter].name} from ${brief(low)} to ${brief(high)}`,
  );
  return (
    ranges.length > 0 &&
    `It was minimised over ${all.format(ranges)}, by scanning the growth rates and locating each mode that grew or nearly did.`
  );
}
