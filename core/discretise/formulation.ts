import type { Functional, Model, WeakTerm } from '../language/model.ts';
import { multiply, negate, type Expr } from '../language/symbolic/expr.ts';
import { substitute, variablesIn } from '../language/symbolic/transform.ts';
import { parametersIn } from '../language/waves.ts';
import { offAxis, withAxisLimit } from './axis.ts';
import { Form, type Layout } from './form.ts';
import { Functionals } from './functionals.ts';
import { field, jetOf, PullBack, slot, type FormTerm } from './pull-back.ts';
import { SLOTS } from './slots.ts';
import { CONTINUOUS, NUMBER, PRESSURE, type Family } from './space.ts';
import { baseTerms, waveForms, type WaveForms } from './wave-forms.ts';

/** A form and where it is summed: over a boundary, the volume (null), or at the probe of the functional with an index. */
export interface PlacedForm {
  readonly place: string | null | number;
  readonly form: Form;
}

export interface ValueForm {
  readonly boundary: string;
  readonly component: number;
  readonly form: Form;
}

/** The components of one block of unknowns. */
export interface Group {
  readonly name: string;
  readonly components: readonly number[];
  readonly passive: boolean;
}

/**
 * The discrete equations of a PDE, for any mesh. Two kinds of number join the model's components: one for each
 * functional in an equation, which keeps the Jacobian sparse, and a multiplier for each component whose mean is pinned.
 */
export interface Formulation {
  readonly model: Model;
  readonly layout: Layout;
  readonly groups: readonly Group[];
  readonly pullBack: PullBack;
  readonly forms: readonly PlacedForm[];
  /** What the wavenumbers add to the linearisation of `forms`. */
  readonly waves: readonly { readonly place: string | null; readonly forms: WaveForms }[];
  /** The parameters that nothing but `waves` depends on. */
  readonly unseen: readonly number[];
  readonly values: readonly ValueForm[];
  /** The L² product, in place of M where no equation has a time derivative. */
  readonly standInMass: Form | null;
  /** The component that holds each functional of the equations, by its index. */
  readonly auxiliaries: ReadonlyMap<number, number>;
  readonly multipliers: readonly number[];
  /** By multiplier, the component whose mean it holds. */
  readonly pinned: readonly number[];
  readonly functionals: Functionals;
}

const FAMILY_OF = { scalar: CONTINUOUS, vector: CONTINUOUS, pressure: PRESSURE, number: NUMBER } as const;

/** `pinned` lists the pressures and velocity components whose mean is held at zero. */
export function formulate(model: Model, aligned: boolean, pinned: readonly number[]): Formulation {
  const own = model.components.length;
  const { used, evolves } = dependenciesOf(model);
  const auxiliaries = new Map(used.map((index, k) => [index, own + k]));
  const multipliers = pinned.map((_, k) => own + used.length + k);
  const families: Family[] = model.components.map((component) => FAMILY_OF[model.fields[component.field].kind]);
  families.push(...[...used, ...pinned].map((): Family => NUMBER));
  const dimension = model.axes.length;
  const layout = { components: families.length, parameters: model.parameters.length, dimension, families };
  const pullBack = new PullBack({ ...model, weight: offAxis(model, model.weight) }, aligned);
  const setting = { model, layout, pullBack };

  const local = (e: Expr): Expr =>
    substitute(e, (v) => (v.kind === 'functional' ? field(auxiliaries.get(v.index) as number) : null));
  const placed: { place: PlacedForm['place']; term: FormTerm }[] = [];
  const prepared = (terms: readonly WeakTerm[]): WeakTerm[] =>
    terms.map((term) => ({ ...term, density: offAxis(model, local(term.density)) }));
  const addWeak = (terms: readonly WeakTerm[], place: string | null): void => {
    placed.push(...baseTerms(setting, prepared(terms), place).map((term) => ({ place, term })));
  };
  const valueTerm = (component: number, density: Expr): FormTerm => ({
    test: jetOf(component, [], dimension),
    density,
  });
  // The shares of the mesh add up to 1, so a number equation is its own integral.
  const addNumber = (component: number, residual: Expr): void => {
    placed.push({ place: null, term: valueTerm(component, multiply(local(residual), slot(SLOTS.share))) });
  };

  const stated = [{ boundary: null, terms: model.volume }, ...model.surfaces];
  for (const { boundary, terms } of stated) addWeak(terms, boundary);
  for (const { component, residual } of model.numberEquations) addNumber(component, residual);
  for (const [index, component] of auxiliaries) {
    const functional = model.functionals[index];
    addNumber(component, negate(field(component)));
    if (functional.kind === 'integral')
      addWeak([{ component, axis: null, density: functional.of }], functional.boundary);
    else {
      const position = (functional.kind === 'at' ? functional.position : functional.fixed).map((e) => e && local(e));
      const density = pullBack.probe(
        local(withAxisLimit(model, pullBack, functional)),
        position,
        (c) => families[c] === NUMBER,
      );
      placed.push({ place: index, term: valueTerm(component, density) });
    }
  }
  pinned.forEach((held, k) => {
    const pair = (component: number, other: number): WeakTerm => ({ component, axis: null, density: field(other) });
    addWeak([pair(held, multipliers[k]), pair(multipliers[k], held)], null);
  });

  const inertia = model.components.flatMap((_, component) =>
    families[component] === PRESSURE ? [] : [{ component, axis: null, density: negate(field(component, [], true)) }],
  );
  return {
    model,
    layout,
    pullBack,
    auxiliaries,
    multipliers,
    pinned,
    groups: [
      ...model.fields.map(({ name, kind, components }) => ({ name, components, passive: kind === 'pressure' })),
      ...[...auxiliaries].map(([index, c]) => ({
        name: model.functionals[index].kind,
        components: [c],
        passive: false,
      })),
      ...multipliers.map((c, k) => ({
        name: families[pinned[k]] === PRESSURE ? 'mean pressure' : 'mean flow',
        components: [c],
        passive: true,
      })),
    ],
    forms: [...Map.groupBy(placed, ({ place }) => place)].map(([place, members]) => ({
      place,
      form: new Form(
        layout,
        members.map(({ term }) => term),
      ),
    })),
    waves: (model.homogeneous.length > 0 ? stated : []).map(({ boundary: place, terms }) => ({
      place,
      forms: waveForms(setting, prepared(terms), place),
    })),
    unseen: unseenIn(model, [...pullBack.coordinates, ...placed.map(({ term }) => term.density)]),
    values: model.values.map(({ boundary, component, residual }) => ({
      boundary,
      component,
      form: new Form(layout, [valueTerm(component, pullBack.expression(local(residual)))]),
    })),
    standInMass: evolves ? null : new Form(layout, pullBack.terms(inertia, null)),
    functionals: new Functionals(model, layout, pullBack),
  };
}

/** Of a model with wavenumbers, the parameters that occur neither in `densities` nor in a value, a measure or a functional. */
function unseenIn(model: Model, densities: readonly Expr[]): number[] {
  if (model.homogeneous.length === 0) return [];
  const seen = parametersIn([
    ...densities,
    ...model.values.map(({ residual }) => residual),
    ...model.measures.map(({ value }) => value),
    ...model.streams.flat(),
    ...model.functionals.flatMap((functional) => [functional.of, ...positionOf(functional)]),
  ]);
  return [...model.parameters.keys()].filter((index) => !seen.includes(index));
}

const positionOf = (functional: Functional): Expr[] =>
  (functional.kind === 'at' ? functional.position : functional.kind === 'max' ? functional.fixed : []).flatMap(
    (e) => e ?? [],
  );

/** The functionals that the equations need, also through one another, and whether a rate occurs anywhere in them. */
function dependenciesOf(model: Model): { used: number[]; evolves: boolean } {
  const pending = variablesIn([
    ...[...model.volume, ...model.surfaces.flatMap(({ terms }) => terms)].map(({ density }) => density),
    ...[...model.values, ...model.numberEquations].map(({ residual }) => residual),
  ]);
  const used = new Set<number>();
  for (const v of pending) {
    if (v.kind !== 'functional' || used.has(v.index)) continue;
    used.add(v.index);
    const functional = model.functionals[v.index];
    pending.push(...variablesIn([functional.of, ...positionOf(functional)]));
  }
  return { used: [...used].sort((a, b) => a - b), evolves: pending.some((v) => v.kind === 'field' && v.rate) };
}
