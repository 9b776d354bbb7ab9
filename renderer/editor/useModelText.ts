import { autocompletion } from '@codemirror/autocomplete';
import { isolateHistory } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, Transaction } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import { computed, onScopeDispose, ref, watch, type Ref } from 'vue';
import type { Outline } from '../../core/studies/views/outline-types.ts';
import { core } from '../client.ts';
import { useLatest } from '../composables/useLatest.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useOutlines } from '../stores/outlines.ts';
import { useProject } from '../stores/project.ts';
import { useToasts } from '../stores/toasts.ts';
import { complete, diagnosticOf } from './assistance.ts';
import { difference } from './document.ts';
import { changesFor, type Edit } from './edits.ts';
import { LOOK } from './look.ts';

export type { Edit };

interface ModelText {
  readonly view: EditorView;
  readonly text: Readonly<Ref<string>>;
  /** That of an older text while the new one is being read. */
  readonly outline: Readonly<Ref<Outline | null>>;
  /** Why the core would not read the text. */
  readonly refusal: Readonly<Ref<string | null>>;
  /** Makes the edits as one step of the text's history. */
  readonly edit: (...edits: Edit[]) => void;
  /** The same for a gesture, which never joins the step before it. The text scrolls to what it has changed. */
  readonly draw: (...edits: Edit[]) => void;
}

/** The editor's text is the one state of the model: the forms read it and edit it, and the project follows it. */
export function useModelText(modelId: number): ModelText {
  const [project, drafts, outlines] = [useProject(), useDrafts(), useOutlines()];
  const model = computed(() => project.model(modelId));
  const access = new Compartment();
  /** What the last change has set, if a form made it. */
  let lastPaths: string | null = null;

  function onUpdate({ docChanged, transactions, state }: ViewUpdate): void {
    if (!docChanged) return;
    lastPaths = null;
    text.value = state.doc.toString();
    if (!transactions.every((each) => each.annotation(Transaction.remote))) drafts.set(modelId, text.value);
  }

  const view: EditorView = new EditorView({
    doc: model.value?.text,
    extensions: [
      basicSetup,
      yaml(),
      LOOK,
      access.of([]),
      // Enter stays a new line until an arrow key has chosen a word.
      autocompletion({
        override: [(context) => outline.value && complete(context, outline.value)],
        selectOnOpen: false,
        icons: false,
      }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Text of the model' }),
      EditorView.updateListener.of(onUpdate),
    ],
  });
  const text = ref(view.state.doc.toString());

  const { value: checked, error: refusal } = useLatest(
    () => model.value && { text: text.value, attachments: model.value.attachments },
    async (request) => ({ text: request.text, outline: await core.outline(modelId, request.text) }),
  );
  const outline = computed(() => checked.value?.outline ?? (model.value && outlines.of(model.value)));

  watch(checked, (latest) => {
    if (latest?.text !== text.value) return;
    const { fault } = latest.outline;
    view.dispatch(setDiagnostics(view.state, fault ? [diagnosticOf(view.state, fault)] : []));
  });
  watch(
    () => project.isWritable,
    (isWritable) => view.dispatch({ effects: access.reconfigure(EditorState.readOnly.of(!isWritable)) }),
    { immediate: true },
  );
  // A next step has been written into the text. While there is a draft, this is only the echo of an older one.
  watch(
    () => model.value?.text,
    (saved) => {
      if (saved === undefined || drafts.has(modelId)) return;
      const latest = view.state.toText(saved).toString();
      if (latest === text.value) return;
      const annotations = [Transaction.remote.of(true), isolateHistory.of('full')];
      view.dispatch({ changes: difference(text.value, latest), annotations });
    },
  );
  onScopeDispose(() => {
    view.destroy();
    void drafts.flush();
  });

  function edit(...edits: Edit[]): void {
    if (view.state.readOnly) return;
    // Only the keystrokes in one field may join into one step.
    const paths = JSON.stringify(edits.map((each) => (typeof each === 'function' ? null : each[0])));
    const annotations = paths === lastPaths ? [] : isolateHistory.of('before');
    void useToasts().attempt(() => view.dispatch({ changes: changesFor(text.value, edits), annotations }));
    lastPaths = paths;
  }

  function draw(...edits: Edit[]): void {
    if (view.state.readOnly) return;
    void useToasts().attempt(() => {
      const changes = changesFor(text.value, edits);
      const places: number[] = [];
      changes.iterChangedRanges((_from, _to, start) => places.push(start));
      const effects = places.slice(0, 1).map((place) => EditorView.scrollIntoView(place, { yMargin: 24 }));
      view.dispatch({ changes, effects, annotations: isolateHistory.of('full') });
    });
  }

  return { view, text, outline, refusal, edit, draw };
}
