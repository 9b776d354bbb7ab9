import { computed } from 'vue';
import type { Ref } from 'vue';
import type { PseudospectrumGrid } from '../../../core/studies/result.ts';
import type { PseudospectrumRequest } from '../../../core/studies/views/types.ts';
import type { StateRef } from '../../../core/api/protocol.ts';
import { core } from '../../client.ts';
import { useAnswer } from '../chart/useAnswer.ts';

export interface GridRequest extends Pick<PseudospectrumRequest, 'region' | 'cayley'> {
  readonly state: StateRef;
}

export interface GridAnswer {
  readonly grid: Readonly<Ref<PseudospectrumGrid | null>>;
  /** Whether a finer grid, or the first, is still to come. */
  readonly isBusy: Readonly<Ref<boolean>>;
  readonly error: Readonly<Ref<string | null>>;
  readonly retry: () => void;
}

const COARSE = { columns: 28, rows: 23 };
export const FINE = { columns: 112, rows: 89 };

/** A coarse grid as soon as the request rests, and then a fine one. */
export function useGrid(source: () => GridRequest | null): GridAnswer {
  const fetchAt =
    (size: typeof FINE) =>
    ({ state: { runId, key }, ...request }: GridRequest): Promise<PseudospectrumGrid | null> =>
      core.pseudospectrum({ runId, key }, { ...request, ...size });
  const coarse = useAnswer(source, fetchAt(COARSE), { restMs: 200 });
  const fine = useAnswer(source, fetchAt(FINE), {
    restMs: 0,
    isWanted: () => coarse.value.value !== null,
  });
  const error = computed(() => coarse.error.value ?? fine.error.value);
  return {
    grid: computed(() => fine.value.value ?? coarse.value.value),
    isBusy: computed(() => source() !== null && fine.value.value === null && error.value === null),
    error,
    retry: () => [coarse, fine].forEach(({ retry }) => retry()),
  };
}
