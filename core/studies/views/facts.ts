import { isFixed } from '../../discretise/initial-mesh.ts';
import { valueAt } from '../../discretise/quantity.ts';
import type { Model } from '../../language/model.ts';
import type { Study } from '../../language/study-file.ts';
import { wavenumberParameters } from '../../language/waves.ts';
import { DEFAULT_ACCURACY } from '../accuracy/control.ts';
import { offersIn } from '../kinds.ts';
import { parametersWith } from '../parameters.ts';
import type { StudyResult, Values } from '../result.ts';
import type { StateKey } from '../saved.ts';
import { durationFrom } from '../simulate/duration.ts';
import { brief } from '../task.ts';
import { partOf } from './locate-state.ts';
import type { ModelFacts, Offer } from './types.ts';

function variedBy(model: Model, study: Study): string | null {
  if (!('vary' in study)) return null;
  return model.parameters[typeof study.vary === 'number' ? study.vary : study.vary.parameter].name;
}

export function frameOf(model: Model, p: Float64Array): Pick<ModelFacts, 'homogeneous' | 'cylindrical'> {
  return {
    homogeneous: model.homogeneous.map(({ name, wavenumber }) => ({ name, wavenumber: valueAt(wavenumber, p) })),
    cylindrical: model.directions[0] === 'r',
  };
}

export function factsOf(model: Model, study: Study, evolves: boolean): ModelFacts {
  const named = (kind: string): string[] => model.fields.filter((field) => field.kind === kind).map(({ name }) => name);
  const [scalars, vectors] = [named('scalar'), named('vector')];
  const operators = [...(model.directions.length > 1 ? ['curl'] : []), ...(model.axes.length === 2 ? ['stream'] : [])];
  const derived = operators.flatMap((f) => vectors.map((v) => `${f}(${v})`));
  const gradients = model.axes.length > 1 ? scalars.map((name) => `grad(${name})`) : [];
  return {
    axes: model.axes.map(({ name }) => name),
    directions: model.directions,
    ...frameOf(model, parametersWith(model, null, study.set)),
    wavenumbers: wavenumberParameters(model).map(({ parameter }) => model.parameters[parameter].name),
    parameters: model.parameters.map(({ name }) => name),
    measures: model.measures.map(({ name }) => name),
    fields: model.fields.map(({ name, kind }) => ({ name, kind })),
    varied: variedBy(model, study),
    expressions: [...scalars, ...vectors, ...derived, ...named('pressure'), ...gradients],
    evolves,
  };
}

/** A study can start `from` a point or a final state. For a step, or within a sweep, it `set`s the parameter values. */
export function offersAt(model: Model, study: Study, evolves: boolean, result: StudyResult, key: StateKey): Offer[] {
  const { part, prefix, label } = partOf(result, key);
  const point = part?.points?.find((own) => own.label === label);
  const step = part?.branches?.[0].steps.find(({ id }) => `#${id}` === label);
  const parameters = (point ?? step ?? part)?.parameters;
  if (!part || !parameters) return [];
  const varied = variedBy(model, study);
  const changed = Object.fromEntries(
    model.parameters.flatMap(({ name, value }) => (parameters[name] === value ? [] : [[name, parameters[name]]])),
  );
  let origin: Offer['study'] = { from: point ? `${study.name}.${label}` : study.name };
  if (prefix || step) {
    // Beyond a fold, the same parameter values lead to another state.
    const isBetween = (position: number, id: number): boolean => position * id > 0 && Math.abs(position) < Math.abs(id);
    const passed = (part.points ?? []).filter(({ position = 0 }) =>
      isBetween(position, step?.id ?? point?.position ?? 0),
    );
    if (passed.some(({ type }) => type === 'fold')) return prefix ? [] : markOffers(model, study, parameters);
    origin = { ...fromOf(study), set: changed };
  }
  const accuracy =
    model.axes.length === 0 || isFixed(study.resolution) ? null : (study.resolution.accuracy ?? DEFAULT_ACCURACY);
  const duration = evolves ? durationFrom(model, study, point ?? step ?? part) : null;
  const wavenumbers = wavenumberParameters(model).map(({ parameter, isWhole }) => ({
    name: model.parameters[parameter].name,
    isWhole,
  }));
  return offersIn({ type: point?.type ?? null, evolves, varied, parameters, accuracy, wavenumbers, duration }).map(
    ({ title, name, study: { kind, ...own } }) => ({
      title,
      name: point ? `${name}_${label}` : name,
      study: { kind, ...withoutSwept(origin, own), ...own },
    }),
  );
}

/** A parameter cannot be both set and swept. */
function withoutSwept({ set, ...rest }: Offer['study'], { sweep = {} }: Offer['study']): Offer['study'] {
  if (!set) return rest;
  return {
    ...rest,
    set: Object.fromEntries(Object.entries(set).filter(([name]) => !Object.hasOwn(sweep as object, name))),
  };
}

const fromOf = ({ from }: Study): Offer['study'] =>
  from ? { from: from.point ? `${from.study}.${from.point}` : from.study } : {};

/** The same branch with a mark at this step, which gives it a label to start from. */
function markOffers(model: Model, study: Study, parameters: Values): Offer[] {
  if (study.kind !== 'branch') return [];
  const { name } = model.parameters[study.vary.parameter];
  const { accuracy, order, elements } = study.resolution;
  const grid = elements && Object.fromEntries(model.axes.map((axis, a) => [axis.name, elements[a]]));
  const own = {
    vary: { [name]: [study.vary.low, study.vary.high] },
    mark: [`${name} = ${brief(parameters[name])}`],
    set: Object.fromEntries(study.set.map(({ parameter, value }) => [model.parameters[parameter].name, value])),
    stop: study.stops.map(({ text }) => text),
    resolution: { ...(accuracy && { accuracy }), ...(order && { order }), ...(grid && { elements: grid }) },
  };
  const stated = Object.fromEntries(Object.entries(own).filter(([, value]) => Object.keys(value).length > 0));
  return [
    {
      title: 'Mark this state, to start studies from it',
      name: `${study.name}_marked`,
      study: { kind: 'branch', ...fromOf(study), ...stated },
    },
  ];
}
