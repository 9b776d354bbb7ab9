import type { Ref } from 'vue';
import type { ModelFacts } from '../../core/studies/views/types.ts';
import { core } from '../client.ts';
import { useLatest } from './useLatest.ts';

/** Those of a run's model. The last run's stay until they have come. */
export const useFacts = (runId: () => number | null): Readonly<Ref<ModelFacts | null>> =>
  useLatest(runId, (id) => core.facts(id)).value;
