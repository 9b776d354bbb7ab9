<script setup lang="ts">
import { redo, undo } from '@codemirror/commands';
import { Check, CircleAlert } from 'lucide-vue-next';
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import type { Formulas, MeshOutline } from '../../core/studies/views/outline-types.ts';
import { matches } from '../actions/shortcuts.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useProject } from '../stores/project.ts';
import { diagnosticOf } from './assistance.ts';
import BoxForm from './forms/BoxForm.vue';
import FilesForm from './forms/FilesForm.vue';
import MeshForm from './forms/MeshForm.vue';
import ParametersForm from './forms/ParametersForm.vue';
import StudiesForm from './forms/StudiesForm.vue';
import ModelPreview from './preview/ModelPreview.vue';
import { readSource, type Source } from './source.ts';
import { useModelText } from './useModelText.ts';

const props = defineProps<{ modelId: number }>();
const project = useProject();
const drafts = useDrafts();
const { view, text, outline, refusal, edit } = useModelText(props.modelId);
const fault = computed(() => outline.value?.fault ?? null);

// During a mistake, each of these stays as it last was.
const current = computed(() => readSource(text.value));
const source = computed<Source | null>((before) => current.value ?? before ?? null);
const formulas = computed<Formulas | null>((before) => outline.value?.formulas ?? before ?? null);
const meshes = computed<readonly MeshOutline[]>((before) => outline.value?.meshes ?? before ?? []);

const isMatrix = computed(() => source.value?.keysAt([]).includes('matrix'));
/** The study whose resolution is shown, or '' for the file's. At first it is the one that the first study runs with. */
const chosenScope = ref<string | null>(null);
const scope = computed(() => {
  const study = chosenScope.value ?? source.value?.keysAt(['studies']).at(0) ?? '';
  return source.value?.keysAt(['studies', study, 'resolution']).length ? study : '';
});
const mesh = computed(() => meshes.value.find(({ study }) => study === (scope.value || null)) ?? null);

const holder = useTemplateRef('holder');
onMounted(() => {
  holder.value?.append(view.dom);
  view.focus();
});

function goToFault(): void {
  if (fault.value)
    view.dispatch({ selection: { anchor: diagnosticOf(view.state, fault.value).from }, scrollIntoView: true });
  view.focus();
}

/** The forms have no history of their own. */
function onFormKey(event: KeyboardEvent): void {
  const isRedo = matches(event, 'CmdOrCtrl+Shift+Z') || matches(event, 'CmdOrCtrl+Y');
  if (!isRedo && !matches(event, 'CmdOrCtrl+Z')) return;
  event.preventDefault();
  (isRedo ? redo : undo)(view);
}
</script>

<template>
  <div class="editor" @focusout="drafts.flush()">
    <div class="editor-layout" :class="{ 'without-preview': isMatrix }">
      <div class="editor-source">
        <div ref="holder" class="editor-text" />
        <div class="editor-status" :class="{ faulty: fault || refusal }" role="status">
          <component :is="fault || refusal ? CircleAlert : Check" v-if="outline || refusal" :size="14" />
          <span v-if="refusal">{{ refusal }}</span>
          <span v-else-if="fault">
            <button type="button" title="Go to the mistake" @click="goToFault">Line {{ fault.line }}</button>
            {{ fault.message }} <span class="muted">{{ fault.suggestion }}</span>
          </span>
          <span v-else-if="outline" class="muted">No mistakes{{ project.isWritable ? '' : ' · Read-only' }}</span>
        </div>
      </div>
      <fieldset v-if="source" class="editor-forms" :disabled="!project.isWritable || !current" @keydown="onFormKey">
        <FilesForm v-if="isMatrix" :model-id="modelId" :source="source" @edit="edit" />
        <template v-else>
          <ParametersForm :source="source" @edit="edit" />
          <template v-if="source.keysAt(['domain', 'box']).length > 0">
            <BoxForm :source="source" @edit="edit" />
            <MeshForm :source="source" :scope="scope" :mesh="mesh" @scope="chosenScope = $event" @edit="edit" />
          </template>
        </template>
        <StudiesForm :model-id="modelId" :source="source" :can-run="!fault" @edit="edit" />
      </fieldset>
      <ModelPreview v-if="!isMatrix" :formulas="formulas" :mesh="mesh" :is-stale="fault !== null" />
    </div>
  </div>
</template>

<style>
.editor {
  container-type: size;
  overflow-y: auto;
}
.editor-layout {
  display: grid;
  grid-template: 'source preview' minmax(0, 1fr) 'forms preview' auto / minmax(0, 3fr) minmax(0, 2fr);
  height: 100%;
}
.editor-layout.without-preview {
  grid-template-columns: minmax(0, 1fr) 0;
}
.editor-source {
  display: flex;
  flex-direction: column;
  grid-area: source;
}
.editor-text {
  flex: 1;
  min-height: 0;
  user-select: text;
}
.editor-status {
  display: flex;
  gap: 7px;
  min-height: 28px;
  padding: 5px 14px;
  font-size: 12px;
  overflow-wrap: anywhere;
  user-select: text;
}
.editor-status svg {
  margin-top: 1.5px;
  color: var(--good);
}
.editor-status.faulty {
  background: color-mix(in srgb, var(--danger) 9%, transparent);
}
.editor-status.faulty :is(svg, button) {
  color: var(--danger);
}
.editor-status button {
  padding: 0 4px 0 0;
  border: none;
  background: none;
  font-weight: 600;
  cursor: pointer;
}
.editor-forms {
  display: grid;
  grid-area: forms;
  grid-template-columns: repeat(auto-fit, minmax(184px, 1fr));
  gap: 12px 24px;
  min-width: 0;
  max-height: 46cqh;
  margin: 0;
  padding: 8px 14px 14px;
  overflow-y: auto;
  border: none;
  border-top: 1px solid var(--border);
}
.editor .model-preview {
  grid-area: preview;
  border-left: 1px solid var(--border);
}
@container (width < 680px) or (height < 420px) {
  .editor-layout {
    display: block;
    height: auto;
  }
  .editor-source {
    height: max(200px, 75cqh);
  }
  .editor-forms {
    max-height: none;
  }
  .editor .model-preview {
    border-top: 1px solid var(--border);
    border-left: none;
  }
}
</style>
