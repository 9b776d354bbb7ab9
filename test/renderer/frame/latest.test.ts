import { describe, expect, it } from 'vitest';
import { effectScope, ref } from 'vue';
import { useLatest } from '../../../renderer/composables/useLatest.ts';

const settle = () => new Promise((resolve) => setImmediate(resolve));

function asking(overtake: boolean) {
  const request = ref<number | null>(1);
  const calls = new Map<number, PromiseWithResolvers<string | null>>();
  const fetch = (n: number) => calls.set(n, Promise.withResolvers()).get(n)!.promise;
  const ask = async (n: number | null) => {
    request.value = n;
    await settle();
  };
  const answer = async (n: number, value: string | Error | null) => {
    if (value instanceof Error) calls.get(n)!.reject(value);
    else calls.get(n)!.resolve(value);
    await settle();
  };
  return { ...effectScope().run(() => useLatest(() => request.value, fetch, { overtake }))!, calls, ask, answer };
}

describe('useLatest', () => {
  it('sends only the newest of the requests that came meanwhile, and keeps the old answer until then', async () => {
    const { value, loading, calls, ask, answer } = asking(false);
    for (const n of [2, 3, 4]) await ask(n);
    await answer(1, 'one');
    expect([[...calls.keys()], value.value, loading.value]).toEqual([[1, 4], 'one', true]);
    await answer(4, 'four');
    expect([value.value, loading.value]).toEqual(['four', false]);
  });

  it('drops what has been overtaken, be it an answer or a refusal', async () => {
    const { value, error, ask, answer } = asking(true);
    for (const n of [2, 3]) await ask(n);
    await answer(3, 'three');
    await answer(1, 'one');
    await answer(2, new Error('late'));
    expect([value.value, error.value]).toEqual(['three', null]);
  });

  it('shows a refusal in place of a stale answer', async () => {
    const { value, error, ask, answer } = asking(false);
    await answer(1, 'one');
    await ask(2);
    await answer(2, new Error('No such field.'));
    expect([value.value, error.value]).toEqual([null, 'No such field.']);
  });

  it('ignores an answer when nothing is asked any more', async () => {
    const { value, loading, ask, answer } = asking(false);
    await ask(null);
    await answer(1, 'one');
    expect([value.value, loading.value]).toEqual([null, false]);
  });
});
