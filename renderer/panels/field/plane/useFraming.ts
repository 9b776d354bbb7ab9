import { computed, shallowRef, watch, type Ref } from 'vue';
import { focusOf } from '../../../../core/figures/field/focus.ts';
import { WHOLE, type Box, type Camera, type Viewport } from '../../../../core/figures/field/viewport.ts';
import { useLatest } from '../../../composables/useLatest.ts';
import { fetchField } from '../fetch-field.ts';
import type { Subject } from '../subject.ts';
import type { Shown } from '../useFields.ts';

interface Framing {
  readonly camera: Ref<Camera>;
  /** Where the action is, in a domain that is much larger. */
  readonly focus: Readonly<Ref<Camera | null>>;
  /** What is in view once a zoom or a drag has come to rest; null for the whole domain. */
  readonly seen: Readonly<Ref<Box | null>>;
}

const REST_MS = 200;

/** The view starts on the action of the first state that shows, and then is the user's. */
export function useFraming(
  subject: () => Subject,
  shown: () => Shown | null,
  viewport: () => Viewport | undefined,
): Framing {
  const camera = shallowRef(WHOLE);
  const first = computed((before?: Shown | null) => {
    const now = shown();
    return before && before.slice?.axis === now?.slice?.axis ? before : now;
  });
  const { value: found } = useLatest(
    () => first.value && { state: first.value.state, slice: first.value.slice },
    async ({ state, slice }) => ({
      focus: focusOf(await fetchField(state, { expression: subject().facts.expressions[0], slice })),
    }),
  );
  const focus = computed(() => found.value?.focus ?? null);
  watch(focus, () => camera.value === WHOLE && (camera.value = focus.value ?? WHOLE));

  const seen = shallowRef<Box | null>(null);
  watch(
    () => JSON.stringify(camera.value.zoom > 1 && viewport()?.visible),
    (_now, _before, onCleanup) => {
      const timer = setTimeout(() => (seen.value = (camera.value.zoom > 1 && viewport()?.visible) || null), REST_MS);
      onCleanup(() => clearTimeout(timer));
    },
  );
  return { camera, focus, seen };
}
