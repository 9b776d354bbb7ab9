<script setup lang="ts">
import { redo, undo } from '@codemirror/commands';
import { EditorView } from '@codemirror/view';
import { Check, CircleAlert } from 'lucide-vue-next';
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import type { DomainOutline, Formulas, MeshOutline } from '../../core/studies/views/outline-types.ts';
import { matches } from '../actions/shortcuts.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useProject } from '../stores/project.ts';
import { diagnosticOf } from './assistance.ts';
import DrawingView from './drawing/DrawingView.vue';
import { axesOf } from './drawing/figures.ts';
import './editor.css';
import BoxForm from './forms/BoxForm.vue';
import FilesForm from './forms/FilesForm.vue';
import MeshForm from './forms/MeshForm.vue';
import ParametersForm from './forms/ParametersForm.vue';
import StudiesForm from './forms/StudiesForm.vue';
import DomainPreview from './preview/DomainPreview.vue';
import ModelPreview from './preview/ModelPreview.vue';
import { readSource, type Source } from './source.ts';
import { useModelText } from './useModelText.ts';

const props = defineProps<{ modelId: number }>();
const project = useProject();
const drafts = useDrafts();
const { view, text, outline, refusal, edit, draw } = useModelText(props.modelId);
const fault = computed(() => outline.value?.fault ?? null);

// During a mistake, each of these stays as it last was.
const current = computed(() => readSource(text.value));
const source = computed<Source | null>((before) => current.value ?? before ?? null);
const formulas = computed<Formulas | null>((before) => outline.value?.formulas ?? before ?? null);
const lengths = computed<DomainOutline['lengths']>((before) => outline.value?.domain?.lengths ?? before ?? []);
/** Past a mistake elsewhere, that of the domain by itself. */
const freshMeshes = computed(
  () => outline.value?.meshes ?? (outline.value?.domain?.mesh && [outline.value.domain.mesh]),
);
const meshes = computed<readonly MeshOutline[]>((before) => freshMeshes.value ?? before ?? []);

const isMatrix = computed(() => source.value?.keysAt([]).includes('matrix'));
/** The study whose resolution is shown, or '' for the file's. At first it is the one that the first study runs with. */
const chosenScope = ref<string | null>(null);
const scope = computed(() => {
  const study = chosenScope.value ?? source.value?.keysAt(['studies']).at(0) ?? '';
  return source.value?.keysAt(['studies', study, 'resolution']).length ? study : '';
});
const mesh = computed(
  () => meshes.value.find(({ study }) => study === (scope.value || null)) ?? meshes.value.at(0) ?? null,
);

const hasDomain = computed(() => Boolean(source.value?.keysAt(['domain']).length));
const axes = computed(() =>
  mesh.value?.picture ? mesh.value.axes.map(({ name }) => name) : axesOf(source.value?.dataAt(['domain']) ?? ''),
);
const lines = computed(() => formulas.value?.boundaries ?? []);
const wantsDrawing = ref(false);
const isDrawing = computed(() => wantsDrawing.value && hasDomain.value);

function startDrawing(): void {
  wantsDrawing.value = true;
  const section = Math.max(0, text.value.search(/^domain *:/m));
  view.dispatch({ effects: EditorView.scrollIntoView(section, { y: 'start' }) });
}

function stopDrawing(): void {
  wantsDrawing.value = false;
  view.focus();
}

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

/** The forms and the drawing have no history of their own. */
function onFormKey(event: KeyboardEvent): void {
  const isRedo = matches(event, 'CmdOrCtrl+Shift+Z') || matches(event, 'CmdOrCtrl+Y');
  if (!isRedo && !matches(event, 'CmdOrCtrl+Z')) return;
  event.preventDefault();
  (isRedo ? redo : undo)(view);
}
</script>

<template>
  <div class="editor" @focusout="drafts.flush()">
    <div class="editor-layout" :class="{ 'without-preview': isMatrix, 'with-drawing': isDrawing }">
      <div v-if="source && isDrawing" class="editor-drawing" @keydown="onFormKey">
        <DrawingView
          :source="source"
          :lengths="lengths"
          :mesh="mesh"
          :lines="lines"
          :is-stale="!freshMeshes"
          :is-writable="project.isWritable && current !== null"
          @edit="edit"
          @draw="draw"
          @done="stopDrawing"
        />
      </div>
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
      <fieldset
        v-if="source && !isDrawing"
        class="editor-forms"
        :disabled="!project.isWritable || !current"
        @keydown="onFormKey"
      >
        <template v-if="!isMatrix">
          <ParametersForm :source="source" @edit="edit" />
          <template v-if="hasDomain">
            <BoxForm :source="source" :axes="axes" @edit="edit" />
            <MeshForm :source="source" :scope="scope" :mesh="mesh" @scope="chosenScope = $event" @edit="edit" />
          </template>
        </template>
        <StudiesForm :model-id="modelId" :source="source" :can-run="!fault" @edit="edit" />
        <FilesForm v-if="isMatrix || hasDomain" :model-id="modelId" :source="source" @edit="edit" />
      </fieldset>
      <ModelPreview v-if="!isMatrix && !isDrawing" :formulas="formulas" :is-stale="fault !== null">
        <DomainPreview v-if="source && hasDomain" :mesh="mesh" :source="source" :lines="lines" @draw="startDrawing" />
      </ModelPreview>
    </div>
  </div>
</template>
