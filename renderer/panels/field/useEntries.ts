import type { FieldView } from '../../../core/studies/views/types.ts';
import { useLatest, type Latest } from '../../composables/useLatest.ts';
import { fetchField } from './fetch-field.ts';
import type { Subject } from './subject.ts';

/** The selected disturbance of a problem without a domain, entry by entry. */
export function useEntries(subject: () => Subject): Latest<FieldView> {
  return useLatest(
    () => {
      const { state, mode, shape, version } = subject();
      return (mode ?? shape) ? { state, mode, shape, version } : null;
    },
    ({ state, mode, shape }) => fetchField(state, { expression: 'entries', mode, shape }),
  );
}
