<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Viewport } from '../../../../core/figures/chart/scene.ts';
import type { FieldPlot, ProfilePlot } from '../../../../core/figures/figure.ts';
import { limitsOf, useFigureOffer } from '../../../figures/offer.ts';
import { useTheme } from '../../../theme/useTheme.ts';
import ScenePlot from '../../chart/ScenePlot.vue';
import { colourOf, DASHES } from '../../../../core/figures/chart/style.ts';
import { shortNumber } from '../../../../core/figures/chart/ticks.ts';
import type { Target } from '../../../../core/figures/chart/viewport.ts';
import { curvesScene, styleOf, valuesOf, withRowNames, type Curve } from '../../../../core/figures/plots/curves.ts';

/** `plot` is how a figure names these curves. */
const props = defineProps<{
  plot: Omit<FieldPlot, 'phase'> | Omit<ProfilePlot, 'phase'>;
  curves: readonly Curve[];
  axis: string;
  phase: number;
  dots?: readonly number[];
  /** For a vector entry by entry, the names of its rows, if it has any. */
  rows?: readonly string[];
}>();

const MOST_TARGETS = 500;
const theme = useTheme();
const scene = computed(() => {
  const plain = curvesScene(props.curves, props.axis, props.phase, props.dots);
  return props.rows ? withRowNames(plain, props.rows) : plain;
});
const zoom = shallowRef<Viewport | null>(null);
useFigureOffer(() => ({ plot: { ...props.plot, phase: props.phase }, ...limitsOf(zoom.value) }));

const targets = computed(() =>
  props.curves.flatMap((curve): Target[] => {
    const values = valuesOf(curve, props.phase);
    const stride = Math.ceil(values.length / MOST_TARGETS);
    return Array.from({ length: Math.ceil(values.length / stride) }, (_, k) => {
      const [position, value] = [curve.positions[k * stride], values[k * stride]];
      const rows = [{ name: props.axis, value: position }];
      return { at: [position, value], title: `${curve.name} = ${shortNumber(value, 5)}`, rows };
    });
  }),
);

const legend = computed(() =>
  props.curves.map(({ name, uniform, extremes }, index) => {
    const { ink, dash } = styleOf(index);
    const remark = extremes === null ? 'has no finite value' : uniform === 0 ? 'is zero to rounding' : '';
    return { name, remark, colour: colourOf(ink, theme.colours), dashes: DASHES[dash].join(' ') };
  }),
);
</script>

<template>
  <div class="curves-plot">
    <ul v-if="legend.length > 1 || legend[0]?.remark" class="field-legend">
      <li v-for="({ name, remark, colour, dashes }, index) in legend" :key="index">
        <svg width="18" height="4" aria-hidden="true">
          <path d="M0 2h18" :stroke="colour" stroke-width="2" :stroke-dasharray="dashes" />
        </svg>
        {{ name }} <span v-if="remark" class="muted">{{ remark }}</span>
      </li>
    </ul>
    <ScenePlot
      v-model:zoom="zoom"
      :scene="scene"
      :targets="targets"
      :label="`${curves.map(({ name }) => name).join(', ')} against ${axis}`"
    />
  </div>
</template>

<style>
.curves-plot {
  display: flex;
  flex-direction: column;
}
.field-legend {
  display: flex;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 0 14px;
  padding: 0 16px;
  font-size: 12px;
}
.field-legend li {
  display: flex;
  align-items: center;
  gap: 5px;
}
</style>
