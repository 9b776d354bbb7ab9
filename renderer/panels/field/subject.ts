import { shallowRef, watchEffect, type Ref } from 'vue';
import type { StateRef } from '../../../core/api/protocol.ts';
import type { Disturbance, ModelFacts } from '../../../core/studies/views/types.ts';
import { core } from '../../client.ts';
import { useLatest } from '../../composables/useLatest.ts';
import { useProject } from '../../stores/project.ts';
import type { Selection } from '../../stores/selection.ts';
import { useShapeChoice, type ShapeChoice } from './useShapeChoice.ts';

/** A selection together with what is known of its model. */
export interface Subject {
  readonly state: StateRef;
  readonly mode?: Selection['mode'];
  /** Absent for the state, and for the mode itself. */
  readonly shape?: Disturbance['shape'];
  readonly choice: ShapeChoice | null;
  readonly facts: ModelFacts;
  /** The same for the runs of one model, until its fields or axes are edited. The user's choices last as long. */
  readonly model: string;
  /** Changes whenever the key may have come to name another state, as in a run that goes on. */
  readonly version: string;
  readonly isRunning: boolean;
}

/** The old subject stays until the facts of a new run have come, so that the panel never blanks in between. */
export function useSubject(selection: () => Selection | null): {
  subject: Readonly<Ref<Subject | null>>;
  error: Readonly<Ref<string | null>>;
} {
  const project = useProject();
  const subject = shallowRef<Subject | null>(null);
  const choice = useShapeChoice(selection);
  const known = useLatest(
    () => {
      const run = project.summary(selection()?.runId ?? -1);
      return run && { id: run.id, created: run.created };
    },
    async (run) => ({ ...run, facts: await core.facts(run.id) }),
  );

  watchEffect(() => {
    const chosen = selection();
    const run = chosen && project.summary(chosen.runId);
    const answer = known.value.value;
    if (!chosen || !run || !answer) subject.value = null;
    else if (answer.id === run.id && answer.created === run.created) {
      const shape = choice.value?.chosen;
      subject.value = {
        state: { runId: run.id, key: chosen.key },
        mode: chosen.mode && { re: chosen.mode.re, im: chosen.mode.im },
        shape: shape === 'state' || shape === 'mode' ? undefined : shape,
        choice: choice.value,
        facts: answer.facts,
        model: JSON.stringify([run.modelId, answer.facts.axes, answer.facts.fields]),
        version: `${run.created} ${chosen.key.includes('#') ? run.status : run.revision}`,
        isRunning: run.status === 'running' || run.status === 'queued',
      };
    }
  });

  return { subject, error: known.error };
}
