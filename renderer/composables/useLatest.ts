import { onScopeDispose, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue';

export interface Latest<T> {
  /** The last answer. It stays while the next one is on its way. */
  readonly value: Readonly<ShallowRef<T | null>>;
  readonly loading: Readonly<Ref<boolean>>;
  /** Why the newest request was refused; `value` is then null. */
  readonly error: Readonly<Ref<string | null>>;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Keeps the answer to a request that changes. `source` gives the request as JSON, or null for none; an equal request
 * is not sent again. While one is under way only the newest waits, so a held arrow key builds no queue. With
 * `overtake` each goes out at once, for slow calls that the core abandons by itself. A null answer changes nothing.
 */
export function useLatest<Request, T>(
  source: () => Request | null,
  fetch: (request: Request) => Promise<T | null>,
  { overtake = false } = {},
): Latest<T> {
  const value = shallowRef<T | null>(null);
  const loading = ref(false);
  const error = ref<string | null>(null);
  let newest: { readonly request: Request } | null = null;
  let underWay = 0;

  async function send(ticket: { readonly request: Request }): Promise<void> {
    underWay++;
    try {
      const answer = await fetch(ticket.request);
      // Answers that come one at a time come in order, so even a late one is news.
      if (answer !== null && (ticket === newest || (!overtake && newest !== null))) {
        value.value = answer;
        error.value = null;
      }
    } catch (reason) {
      if (ticket === newest) {
        value.value = null;
        error.value = messageOf(reason);
      }
    }
    underWay--;
    if (ticket === newest) loading.value = false;
    else if (!overtake && newest !== null) await send(newest);
  }

  watch(
    () => JSON.stringify(source()),
    () => {
      const request = source();
      newest = request === null ? null : { request };
      loading.value = newest !== null;
      if (newest === null) value.value = error.value = null;
      else if (overtake || underWay === 0) void send(newest);
    },
    { immediate: true },
  );
  onScopeDispose(() => (newest = null));

  return { value, loading, error };
}
