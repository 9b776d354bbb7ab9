<script setup lang="ts">
import { BookOpen, Database, FolderOpen } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { Example } from '../../core/api/protocol.ts';
import { runCommand } from '../actions/commands.ts';
import { open, openPath } from '../actions/files.ts';
import { runExample } from '../actions/runs.ts';
import { core } from '../client.ts';
import { useLatest } from '../composables/useLatest.ts';
import OnsetMark from '../frame/OnsetMark.vue';
import { moment } from '../results/words.ts';
import { useProject } from '../stores/project.ts';
import ExampleCard from './ExampleCard.vue';
import GalleryLink from './GalleryLink.vue';
import TemplateList from './TemplateList.vue';

const project = useProject();
const { value: examples } = useLatest(
  () => true,
  () => core.examples(),
);
const { value: recent } = useLatest(
  () => [project.info?.path],
  () => core.recentProjects(),
);
const groups = computed(() =>
  [...new Set(examples.value?.map(({ group }) => group))].map((title) => ({
    title,
    members: examples.value?.filter(({ group }) => group === title),
  })),
);
const isStarting = ref(false);

/** A double click starts one run. */
async function start(example: Example): Promise<void> {
  if (isStarting.value) return;
  isStarting.value = true;
  await runExample(example);
  isStarting.value = false;
}
</script>

<template>
  <main class="gallery" aria-label="Gallery">
    <div class="gallery-columns">
      <div class="gallery-side">
        <header>
          <h1><OnsetMark />Onset</h1>
          <p class="muted">Where a state gives way, to what, and how sure that number is.</p>
        </header>
        <section aria-label="New model">
          <h2 class="caption">New model</h2>
          <TemplateList />
        </section>
        <section aria-label="Help">
          <h2 class="caption">Help</h2>
          <GalleryLink :icon="BookOpen" name="Manual" detail="F1, at any time" @click="runCommand('manual')" />
        </section>
        <section aria-label="Projects">
          <h2 class="caption">Projects</h2>
          <GalleryLink :icon="FolderOpen" name="Open…" detail="A project, study file or .ode file" @click="open" />
          <GalleryLink
            v-for="each in recent"
            :key="each.path"
            :icon="Database"
            :name="each.name"
            :detail="`${moment(each.opened)} · ${each.path}`"
            :title="each.path"
            @click="openPath(each.path)"
          />
        </section>
      </div>
      <section aria-label="Examples" :aria-busy="isStarting">
        <h2 class="gallery-heading">Examples <span class="muted">Click one to run it</span></h2>
        <div v-for="{ title, members } in groups" :key="title" class="gallery-group" role="group" :aria-label="title">
          <h3 class="caption">{{ title }}</h3>
          <div class="gallery-examples">
            <ExampleCard v-for="example in members" :key="example.id" :example="example" @click="start(example)" />
          </div>
        </div>
      </section>
    </div>
  </main>
</template>

<style>
.gallery {
  overflow-y: auto;
  background: var(--surface-sunken);
}
.gallery-columns {
  display: grid;
  grid-template-columns: 260px minmax(0, 1fr);
  gap: 44px;
  max-width: 1320px;
  margin: auto;
  padding: 24px 40px 40px;
}
.gallery-side {
  display: flex;
  flex-direction: column;
  gap: 24px;
}
.gallery-side :is(header, h2) {
  padding: 0 10px 4px;
}
.gallery h1 {
  display: flex;
  align-items: center;
  gap: 10px;
  margin-bottom: 4px;
  font-size: 30px;
  font-weight: 650;
  letter-spacing: -0.025em;
}
.gallery h1 svg {
  width: 32px;
}
.gallery-heading {
  margin: 14px 0;
  font-size: 15px;
  font-weight: 600;
}
.gallery-heading span {
  margin-left: 8px;
  font-size: var(--text-size);
  font-weight: 400;
}
.gallery-group {
  margin-bottom: 30px;
}
.gallery-group h3 {
  margin: 0 0 9px;
}
.gallery-examples {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
  gap: 16px;
}
</style>
