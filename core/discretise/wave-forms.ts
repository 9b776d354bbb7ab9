import type { Model, WeakTerm } from '../language/model.ts';
import { multiply } from '../language/symbolic/expr.ts';
import { inBaseState, waveTerms } from '../language/waves.ts';
import { Form, type Layout } from './form.ts';
import { field, type FormTerm, type PullBack } from './pull-back.ts';
import { NUMBER } from './space.ts';

/** What the wavenumbers add to a linearised form: its real and its imaginary part. The disturbance is their first direction. */
export type WaveForms = readonly [Form, Form];

interface Setting {
  readonly model: Model;
  readonly layout: Layout;
  readonly pullBack: PullBack;
}

/** The terms as the base state sees them. */
export function baseTerms({ model, pullBack }: Setting, terms: readonly WeakTerm[], place: string | null): FormTerm[] {
  const dimension = model.axes.length;
  const kept = terms.filter(({ axis }) => axis === null || axis < dimension);
  return pullBack.terms(
    kept.map((term) => ({ ...term, density: inBaseState(term.density, dimension) })),
    place,
  );
}

export function waveForms(
  { model, layout, pullBack }: Setting,
  terms: readonly WeakTerm[],
  place: string | null,
): WaveForms {
  const linear = terms.flatMap(({ component, axis, density }) =>
    waveTerms(model, density, axis)
      .filter(({ of }) => layout.families[of.component] !== NUMBER)
      .map(({ coefficient, of, imaginary }) => ({
        component,
        axis: axis !== null && axis < layout.dimension ? axis : null,
        density: multiply(coefficient, field(of.component + layout.components, of.axes, of.rate)),
        imaginary,
      })),
  );
  const partOf = (imaginary: boolean): Form => {
    const own = linear.filter((term) => term.imaginary === imaginary);
    return new Form(layout, pullBack.terms(own, place), true);
  };
  return [partOf(false), partOf(true)];
}
