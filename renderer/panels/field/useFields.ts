import { shallowRef, type Ref } from 'vue';
import type { StateRef } from '../../../core/api/protocol.ts';
import type { FieldRequest, FieldView } from '../../../core/studies/views/types.ts';
import { messageOf, useLatest, type Latest } from '../../composables/useLatest.ts';
import { fetchField } from './fetch-field.ts';
import type { Subject } from './subject.ts';

/** What was asked for and what came, so that titles and pictures always belong together. */
export interface Shown extends Omit<FieldRequest, 'expression'> {
  readonly state: StateRef;
  readonly version: string;
  /** The text that these views answer. After a mistake it is the last one that worked. */
  readonly text: string;
  readonly views: readonly { readonly expression: string; readonly view: FieldView }[];
  readonly mistake: string | null;
}

interface Options {
  /** The expressions that a text stands for. */
  readonly expand?: (text: string) => readonly string[];
  readonly slice?: () => FieldRequest['slice'];
}

/** The fields that `text` asks for. If it holds a mistake, the last good text goes on following the selection. */
export function useFields(
  subject: () => Subject,
  firstText: string,
  { expand = (text) => [text], slice = () => undefined }: Options,
): Latest<Shown> & { text: Ref<string> } {
  const text = shallowRef(firstText);
  let lastGood = firstText;

  const latest = useLatest(
    () => {
      const { state, mode, shape, version } = subject();
      return { state, mode, shape, version, slice: slice(), text: text.value };
    },
    async (request): Promise<Shown> => {
      const { state, mode, shape, slice } = request;
      const viewsOf = (source: string): Promise<Shown['views']> =>
        Promise.all(
          expand(source).map(async (expression) => ({
            expression,
            view: await fetchField(state, { expression, mode, shape, slice }),
          })),
        );
      try {
        const views = await viewsOf(request.text);
        lastGood = request.text;
        return { ...request, views, mistake: null };
      } catch (error) {
        if (request.text === lastGood) throw error;
        return { ...request, text: lastGood, views: await viewsOf(lastGood), mistake: messageOf(error) };
      }
    },
  );
  return { ...latest, text };
}
