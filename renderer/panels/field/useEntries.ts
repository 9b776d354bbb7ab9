import type { FieldView } from '../../../core/studies/views/types.ts';
import { core } from '../../client.ts';
import { useLatest, type Latest } from '../../composables/useLatest.ts';
import type { Subject } from './subject.ts';

/** The selected mode of a problem without a domain, entry by entry. */
export function useEntries(subject: () => Subject): Latest<FieldView> {
  return useLatest(
    () => {
      const { state, mode, version } = subject();
      return mode ? { state, mode, version } : null;
    },
    ({ state, mode }) => core.field(state, { expression: 'entries', mode }),
  );
}
