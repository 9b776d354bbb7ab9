<script setup lang="ts">
import { computed } from 'vue';
import { core } from '../../../client.ts';
import { useLatest } from '../../../composables/useLatest.ts';
import { stateChoice } from '../../../figures/offer.ts';
import { profilePath } from '../../../../core/figures/field/profile.ts';
import { oscillates, phased, type Part } from '../../../../core/figures/field/scalars.ts';
import { curveOf } from '../../../../core/figures/plots/curves.ts';
import CurvesPlot from '../line/CurvesPlot.vue';
import NoPicture from '../NoPicture.vue';
import type { Shown } from '../useFields.ts';
import type { ProfileLine } from './choices.ts';

const props = defineProps<{ shown: Shown; line: ProfileLine; part: Part; phase: number }>();

const { value: profile, error } = useLatest(
  () => {
    const { state, version, mode, shape, slice, views } = props.shown;
    const [{ expression, view }] = views;
    const plane = { axes: view.axes, depth: view.depth };
    return {
      state,
      version,
      request: { expression, mode, shape, slice },
      plane,
      plays: oscillates(view),
      line: props.line,
    };
  },
  async ({ state, request, plane, plays, line }) => {
    const path = profilePath(plane, line);
    const samples = phased(await core.sample(state, request, path.points), plays);
    return { ...path, expression: request.expression, samples };
  },
);
const curves = computed(
  () =>
    profile.value && [curveOf(profile.value.expression, profile.value.positions, profile.value.samples, props.part)],
);
const plot = computed(() => {
  const { state, mode, shape, slice, views } = props.shown;
  const component = props.part === 'magnitude' ? undefined : props.part;
  const { expression } = views[0];
  return {
    what: 'profile' as const,
    state: stateChoice(state),
    expression,
    mode,
    shape,
    slice,
    component,
    line: props.line,
  };
});
</script>

<template>
  <CurvesPlot
    v-if="profile && curves"
    class="profile-plot"
    :plot="plot"
    :curves="curves"
    :axis="profile.axis"
    :phase="phase"
  />
  <NoPicture v-else :error="error" />
</template>
