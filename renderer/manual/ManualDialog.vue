<script setup lang="ts">
import './manual.css';
import { ArrowLeft, TriangleAlert } from 'lucide-vue-next';
import { computed, nextTick, ref, useTemplateRef, watch, type VNode } from 'vue';
import { useLatest } from '../composables/useLatest.ts';
import EmptyState from '../ui/EmptyState.vue';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import { FIRST_PAGE, type Place } from './pages.ts';
import { renderPage } from './render.ts';
import { search } from './search.ts';
import { loadManual, trail } from './state.ts';

defineEmits<{ close: [] }>();
const { value: pages, error } = useLatest(() => true, loadManual);
const place = computed(() => trail.value.at(-1)!);
const page = computed(() => pages.value?.find(({ name }) => name === place.value.page));
const query = ref('');
const hits = computed(() => (query.value.trim() ? search(pages.value ?? [], query.value) : null));

const go = (to: Place): void => void (trail.value = [...trail.value, to]);
const PageText = (): VNode[] => (page.value ? renderPage(page.value, go) : []);

const article = useTemplateRef('article');
watch([place, pages], async () => {
  await nextTick();
  const sections = [...(article.value?.querySelectorAll('section') ?? [])];
  const section = sections.find(({ dataset }) => dataset.anchor === place.value.anchor);
  article.value?.scrollTo({ top: section?.offsetTop ?? 0 });
});
</script>

<template>
  <UiDialog title="Manual" large @close="$emit('close')">
    <div class="manual">
      <nav aria-label="Manual">
        <form role="search" @submit.prevent="hits?.length && go(hits[0])">
          <input v-model="query" type="search" placeholder="Search" aria-label="Search the manual" spellcheck="false" />
          <UiButton :icon="ArrowLeft" label="Back" :disabled="trail.length < 2" @click="trail = trail.slice(0, -1)" />
        </form>
        <div v-if="hits" class="manual-list">
          <button
            v-for="hit in hits"
            :key="`${hit.page}#${hit.anchor}`"
            :aria-current="hit.page === place.page && hit.anchor === place.anchor"
            @click="go(hit)"
          >
            <b>{{ hit.heading === hit.title ? hit.title : `${hit.title} › ${hit.heading}` }}</b>
            <small
              >{{ hit.excerpt[0] }}<mark>{{ hit.excerpt[1] }}</mark
              >{{ hit.excerpt[2] }}</small
            >
          </button>
          <p v-if="hits.length === 0" class="muted">No section has all of these words.</p>
        </div>
        <div v-else class="manual-list">
          <template v-for="each in pages" :key="each.name">
            <button :aria-current="each === page" @click="go({ page: each.name })">
              {{ each.name === FIRST_PAGE ? 'Overview' : each.title }}
            </button>
            <button
              v-for="{ anchor, heading } in each === page ? each.sections.slice(1) : []"
              :key="anchor"
              class="manual-section truncated"
              @click="go({ page: each.name, anchor })"
            >
              {{ heading }}
            </button>
          </template>
        </div>
      </nav>
      <EmptyState v-if="error" role="alert" title="The manual cannot be read" :icon="TriangleAlert">{{
        error
      }}</EmptyState>
      <article v-else ref="article" tabindex="0"><PageText /></article>
    </div>
  </UiDialog>
</template>
