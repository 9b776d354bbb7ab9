<script setup lang="ts">
import { Waves } from 'lucide-vue-next';
import { computed, defineAsyncComponent, shallowRef } from 'vue';
import { hasSolid } from '../../../core/figures/solid/look.ts';
import { useSelection, type Selection } from '../../stores/selection.ts';
import EmptyState from '../../ui/EmptyState.vue';
import UiButton from '../../ui/UiButton.vue';
import EntriesView from './line/EntriesView.vue';
import LineView from './line/LineView.vue';
import NoPicture from './NoPicture.vue';
import PlaneView from './plane/PlaneView.vue';
import PortraitView from './portrait/PortraitView.vue';
import { useSubject } from './subject.ts';

const props = defineProps<{ selection: Selection | null }>();
const shared = useSelection();

/** A pinned selection cannot be changed from here, so the panel itself remembers that its mode was left. */
const left = shallowRef<Selection | null>(null);
const { subject, error } = useSubject(() =>
  props.selection && props.selection === left.value ? { ...props.selection, mode: undefined } : props.selection,
);

function leaveMode(): void {
  left.value = props.selection;
  if (props.selection === shared.current) shared.selectMode(null);
}

const SolidView = defineAsyncComponent(() => import('../solid/SolidView.vue'));
const wantsSolid = shallowRef(false);
const canBeSolid = computed(() => subject.value !== null && hasSolid(subject.value.facts));

const view = computed(() => {
  if (wantsSolid.value && canBeSolid.value) return SolidView;
  const { axes = [], fields = [] } = subject.value?.facts ?? {};
  if (axes.length > 0) return axes.length === 1 ? LineView : PlaneView;
  return fields.length > 0 && !subject.value?.shape ? PortraitView : EntriesView;
});
</script>

<template>
  <div class="field-panel">
    <component :is="view" v-if="subject" :key="subject.model" :subject="subject" @leave-mode="leaveMode">
      <template v-if="canBeSolid" #tools>
        <UiButton :pressed="wantsSolid" title="Revolve or extrude" @click="wantsSolid = !wantsSolid">3-D</UiButton>
      </template>
    </component>
    <NoPicture v-else-if="selection" :error="error" />
    <EmptyState v-else :icon="Waves" title="No state selected">
      Click a point of the diagram, or a run in the project, to see its field.
    </EmptyState>
  </div>
</template>

<style>
.field-panel {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-height: 0;
  overflow: hidden;
  background: var(--surface);
  container-type: inline-size;
}
.field-body {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
}
.field-body.stacked {
  flex-direction: column;
}
.field-body > * {
  flex: 1 1 0;
  min-width: 0;
  min-height: 0;
}
.field-body > .field-busy {
  position: absolute;
  top: 4px;
  right: 10px;
}
.field-remark {
  position: absolute;
  inset: auto 12px 2px;
  color: var(--text-muted);
  font-size: var(--text-small);
  pointer-events: none;
}
.field-remark[role='alert'] {
  color: var(--danger);
}
/* A spinner shows only once the wait can be felt. */
.field-busy.ui-spinner {
  transition: opacity 0s 0.4s;
  @starting-style {
    opacity: 0;
  }
}
</style>
