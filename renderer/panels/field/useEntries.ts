import type { FieldView } from '../../../core/studies/views/types.ts';
import { useLatest, type Latest } from '../../composables/useLatest.ts';
import { fetchField } from './fetch-field.ts';
import type { Subject } from './subject.ts';

/** The selected mode of a problem without a domain, entry by entry. */
export function useEntries(subject: () => Subject): Latest<FieldView> {
  return useLatest(
    () => {
      const { state, mode, version } = subject();
      return mode ? { state, mode, version } : null;
    },
    ({ state, mode }) => fetchField(state, { expression: 'entries', mode }),
  );
}
