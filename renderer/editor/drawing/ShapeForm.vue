<script setup lang="ts">
import { ScanSearch, Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import UiButton from '../../ui/UiButton.vue';
import type { Edit } from '../edits.ts';
import FormSection from '../../ui/FormSection.vue';
import ValueInput from '../forms/ValueInput.vue';
import { arcsOf, titleOf, type Box, type Figure, type Polygon } from './figures.ts';
import { setOnSide, straighten } from './handles.ts';
import PairRow from './PairRow.vue';
import { deleteCorner, deleteShape, splitSide, toPolygon } from './shape-edits.ts';
import type { Drawing } from './useDrawing.ts';

const props = defineProps<{ drawing: Drawing; figure: Figure; axes: readonly string[] }>();
const emit = defineEmits<{ edit: Edit[]; show: [] }>();
const { plan, choice, choose, attempt } = props.drawing;
const index = computed(() => choice.value.side ?? 0);
const side = computed(() => (props.figure.kind === 'polygon' ? props.figure.sides[index.value] : null));
const isPlane = computed(() => arcsOf(props.figure).length > 0);

function remove(): void {
  attempt(() => deleteShape(plan.value, props.figure));
  choose(null);
}
</script>

<template>
  <FormSection :title="titleOf(figure)">
    <template #actions>
      <span>
        <UiButton v-if="isPlane" :icon="ScanSearch" label="Zoom to the shape" @click="emit('show')" />
        <UiButton v-if="figure.role !== 'outline'" :icon="Trash2" label="Delete the shape" @click="remove" />
      </span>
    </template>
    <template v-if="figure.kind === 'box'">
      <PairRow
        v-for="(range, axis) in figure.ranges"
        :key="axis"
        :title="figure.axes[axis]"
        :pair="range"
        :parts="['from', 'to']"
        @edit="emit('edit', $event)"
      />
    </template>
    <template v-else-if="figure.kind === 'circle'">
      <PairRow title="Centre" :pair="figure.centre" :parts="axes" @edit="emit('edit', $event)" />
      <div class="form-row">
        <span class="truncated">Radius</span>
        <ValueInput label="Radius" :value="figure.radius.text" @typed="emit('edit', [figure.radius.path, $event])" />
      </div>
    </template>
    <template v-else-if="side">
      <div class="form-row">
        <span class="truncated">Side</span>
        <select
          class="ui-select"
          aria-label="Side"
          :value="index"
          @change="choose(figure.id, ($event.target as HTMLSelectElement).selectedIndex)"
        >
          <option v-for="({ name }, k) in figure.sides" :key="k" :value="k">{{ k + 1 }} {{ name }}</option>
        </select>
      </div>
      <PairRow title="From" :pair="side.from" :parts="axes" @edit="emit('edit', $event)" />
      <PairRow v-if="side.through" title="Through" :pair="side.through" :parts="axes" @edit="emit('edit', $event)" />
      <PairRow v-else-if="side.centre" title="About" :pair="side.centre" :parts="axes" @edit="emit('edit', $event)" />
      <div v-else class="form-row">
        <span class="truncated">Turn</span>
        <ValueInput
          label="Turn"
          placeholder="0 radians"
          :value="side.turn?.text ?? ''"
          @typed="emit('edit', ...setOnSide(side, 'turn', $event))"
        />
      </div>
    </template>
    <div v-if="figure.size" class="form-row">
      <span class="truncated">Size</span>
      <ValueInput label="Size" :value="figure.size.text" @typed="emit('edit', [figure.size.path, $event])" />
    </div>
    <div v-if="isPlane && figure.kind !== 'circle'" class="shape-actions">
      <UiButton v-if="figure.kind === 'box'" variant="outlined" @click="attempt(() => toPolygon(plan, figure as Box))">
        Make a polygon
      </UiButton>
      <template v-else-if="side">
        <UiButton variant="outlined" @click="attempt(() => splitSide(figure as Polygon, index))">Split side</UiButton>
        <UiButton variant="outlined" @click="attempt(() => deleteCorner(plan, figure as Polygon, index))"
          >Drop corner</UiButton
        >
        <UiButton v-if="straighten(side).length > 0" variant="outlined" @click="attempt(() => straighten(side!))">
          Straighten
        </UiButton>
      </template>
    </div>
  </FormSection>
</template>

<style>
.shape-actions {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  font-size: 12px;
}
</style>
