import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { Ref } from 'vue';
import { messageOf } from '../../composables/useLatest.ts';

export interface Answer<T> {
  /** Always to the present request. */
  readonly value: Readonly<Ref<T | null>>;
  readonly error: Readonly<Ref<string | null>>;
  readonly retry: () => void;
}

const REMEMBERED = 24;

/**
 * Answers to a slow call. It is made once the request has rested for `restMs` and while `isWanted()`, so that arrowing
 * along a branch costs nothing, and made again if another panel's call overtakes it. Recent answers come back at once.
 */
export function useAnswer<Request, T>(
  source: () => Request | null,
  fetch: (request: Request) => Promise<T | null>,
  { restMs, isWanted = () => true }: { restMs: number; isWanted?: () => boolean },
): Answer<T> {
  const answers = shallowReactive(new Map<string, T>());
  const refusal = shallowRef<{ token: string; message: string } | null>(null);
  const token = computed(() => JSON.stringify(source()));
  const value = computed(() => answers.get(token.value) ?? null);
  const error = computed(() => (refusal.value?.token === token.value ? refusal.value.message : null));

  watch(
    () => (value.value === null && error.value === null && isWanted() ? token.value : null),
    (asked, _previous, onCleanup) => {
      const request = source();
      if (asked === null || request === null) return;
      let isCurrent = true;
      const ask = async (): Promise<void> => {
        try {
          const answer = await fetch(request);
          if (answer !== null) answers.set(asked, answer);
          else if (isCurrent) timer = setTimeout(() => void ask(), restMs);
          if (answers.size > REMEMBERED) answers.delete([...answers.keys()][0]);
        } catch (reason) {
          if (isCurrent) refusal.value = { token: asked, message: messageOf(reason) };
        }
      };
      let timer = setTimeout(() => void ask(), restMs);
      onCleanup(() => {
        isCurrent = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );

  return { value, error, retry: () => void (refusal.value = null) };
}
