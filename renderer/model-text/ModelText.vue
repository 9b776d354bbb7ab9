<script setup lang="ts">
import { EditorState, Transaction } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { Play } from 'lucide-vue-next';
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { runStudy } from '../actions/runs.ts';
import { difference } from '../editor/document.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useOutlines } from '../stores/outlines.ts';
import { useProject } from '../stores/project.ts';
import UiButton from '../ui/UiButton.vue';
import UiToolbar from '../ui/UiToolbar.vue';
import { STUDY_FILE, underline } from './extensions.ts';

const props = defineProps<{ modelId: number }>();
const project = useProject();
const drafts = useDrafts();
const outlines = useOutlines();
const model = computed(() => project.model(props.modelId));
const outline = computed(() => model.value && outlines.of(model.value));
const holder = useTemplateRef('holder');

function keep({ docChanged, transactions, state }: ViewUpdate): void {
  const isTyped = !transactions.some((each) => each.annotation(Transaction.remote));
  if (docChanged && isTyped) drafts.set(props.modelId, state.doc.toString());
}

const view = new EditorView();
watch(
  () => project.isWritable,
  (isWritable) => {
    const extensions = [STUDY_FILE, EditorState.readOnly.of(!isWritable), EditorView.updateListener.of(keep)];
    view.setState(EditorState.create({ doc: model.value?.text, extensions }));
  },
  { immediate: true },
);
// A next step, or another page, has changed the text.
watch(
  () => model.value?.text,
  (text) => {
    if (text === undefined || drafts.has(props.modelId)) return;
    const changes = difference(view.state.doc.toString(), view.state.toText(text).toString());
    view.dispatch({ changes, annotations: Transaction.remote.of(true) });
  },
);
watch(outline, (latest) => underline(view, latest?.fault ?? null), { immediate: true });

onMounted(() => {
  holder.value?.append(view.dom);
  view.focus();
});
onBeforeUnmount(() => view.destroy());
</script>

<template>
  <div class="model-text">
    <UiToolbar v-if="project.isWritable" label="Studies">
      <UiButton
        v-for="{ name } in outline?.studies"
        :key="name"
        variant="outlined"
        :icon="Play"
        :disabled="outline?.fault !== null"
        @click="$event.detail > 1 || runStudy(modelId, name)"
      >
        Run {{ name }}
      </UiButton>
    </UiToolbar>
    <div ref="holder" class="model-text-body" />
    <p v-if="outline?.fault" class="run-notice failure" role="status">
      <b>Line {{ outline.fault.line }}.</b> {{ outline.fault.message }} {{ outline.fault.suggestion }}
    </p>
  </div>
</template>

<style>
.model-text {
  display: flex;
  flex-direction: column;
}
.model-text-body {
  flex: 1;
  min-height: 0;
  user-select: text;
}
.model-text .run-notice {
  margin: 8px;
  white-space: pre-wrap;
}
</style>
