import { computed, shallowRef, watchEffect, type ComputedRef } from 'vue';
import type { FieldView, ModelFacts, Streamlines } from '../../../../core/studies/views/types.ts';
import { core } from '../../../client.ts';
import { useLatest } from '../../../composables/useLatest.ts';
import { fetchField } from '../fetch-field.ts';
import { vanishesInPlane } from '../../../../core/figures/field/ranges.ts';
import { oscillates } from '../../../../core/figures/field/scalars.ts';
import type { Box } from '../../../../core/figures/field/viewport.ts';
import type { Shown } from '../useFields.ts';
import type { Layers } from './choices.ts';

interface Flow {
  /** The vector that is followed: the one shown, or else the model's first. */
  readonly expression: ComputedRef<string | null>;
  readonly vectors: ComputedRef<FieldView | null>;
  readonly streamlines: ComputedRef<Streamlines | null>;
  readonly error: ComputedRef<string | null>;
}

/** Arrows and streamlines. They are asked for once the colours have caught up, so that they never hold those back. */
export function useFlow(
  shown: () => Shown | null,
  isBusy: () => boolean,
  facts: () => ModelFacts,
  layers: () => Layers,
  seen: () => Box | null,
): Flow {
  const settled = shallowRef<Shown | null>(null);
  watchEffect(() => {
    if (!isBusy()) settled.value = shown();
  });

  const ownVector = (of: Shown | null): Shown['views'][number] | undefined =>
    of?.views.find(({ view }) => view.components.length > 1);
  const expressionFor = (of: Shown | null): string | null =>
    ownVector(of)?.expression ?? facts().fields.find((field) => field.kind === 'vector')?.name ?? null;

  const answer = useLatest(
    () => {
      const expression = expressionFor(settled.value);
      const { arrows, streamlines } = layers();
      if (settled.value === null || expression === null || !(arrows || streamlines)) return null;
      const { state, version, mode, shape, slice } = settled.value;
      // A sensitivity is no vector, and is shown on the flow that has it.
      const disturbance = shape === 'sensitivity' ? {} : { mode, shape };
      return {
        state,
        version,
        request: { expression, slice, ...disturbance },
        streamlines,
        within: seen() ?? undefined,
      };
    },
    async ({ state, request, streamlines, within }) => {
      const { expression, slice } = request;
      const view = ownVector(settled.value)?.view ?? (await fetchField(state, request));
      // A mode that plays has other streamlines at each phase; it is shown on those of the state that carries it.
      const carrier = oscillates(view) ? { expression, slice } : request;
      const hasLines = streamlines && !vanishesInPlane(carrier === request ? view : await fetchField(state, carrier));
      return {
        vectors: vanishesInPlane(view) ? null : view,
        streamlines: hasLines ? await core.streamlines(state, { ...carrier, within }) : null,
      };
    },
  );

  return {
    expression: computed(() => expressionFor(shown())),
    vectors: computed(() => (layers().arrows ? (answer.value.value?.vectors ?? null) : null)),
    streamlines: computed(() => (layers().streamlines ? (answer.value.value?.streamlines ?? null) : null)),
    error: computed(() => answer.error.value),
  };
}
