<script setup lang="ts">
import { computed } from 'vue';
import type { Formulas } from '../../../core/studies/views/outline-types.ts';
import { colourOfLine } from '../picture/legend.ts';
import TypesetFormula from './TypesetFormula.vue';

const props = defineProps<{ formulas: Formulas | null; isStale: boolean }>();
const lines = computed(() => props.formulas?.boundaries ?? []);
const lists = computed(() => {
  const { equations = [], definitions = [], measures = [] } = props.formulas ?? {};
  return Object.entries({ Equations: equations, Definitions: definitions, Measures: measures }).filter(
    ([, list]) => list.length > 0,
  );
});
</script>

<template>
  <section class="model-preview" :class="{ stale: isStale }" aria-label="Preview" tabindex="0">
    <slot />
    <section v-for="[title, list] in lists" :key="title" :aria-label="title">
      <h3 class="caption">{{ title }}</h3>
      <TypesetFormula v-for="(latex, index) in list" :key="index" :latex="latex" />
    </section>
    <section v-if="lines.length > 0" aria-label="Boundaries">
      <h3 class="caption">Boundaries</h3>
      <dl>
        <template v-for="({ faces, conditions }, line) in lines" :key="line">
          <dt class="mono" :style="{ color: colourOfLine(line) }">{{ faces.join(', ') }}</dt>
          <dd><TypesetFormula v-for="(latex, index) in conditions" :key="index" :latex="latex" /></dd>
        </template>
      </dl>
    </section>
    <p v-if="lists.length === 0" class="muted">The equations appear here as you type them.</p>
  </section>
</template>

<style>
.model-preview {
  display: flex;
  flex-direction: column;
  gap: 16px;
  padding: 12px 16px;
  overflow-y: auto;
}
.model-preview > *,
.domain-preview > * {
  transition: opacity 0.15s;
}
.model-preview.stale > :not(.domain-preview),
.model-preview.stale .domain-preview > :not(header) {
  opacity: 0.4;
  /* A mistake that lasts for a keystroke does not make it flicker. */
  transition-delay: 0.3s;
}
.model-preview h3 {
  margin-bottom: 4px;
}
.model-preview dl {
  display: grid;
  grid-template-columns: fit-content(35%) minmax(0, 1fr);
  align-items: center;
  column-gap: 16px;
  margin-bottom: 8px;
}
.model-preview dd {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  column-gap: 18px;
}
</style>
