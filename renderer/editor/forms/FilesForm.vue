<script setup lang="ts">
import { Paperclip } from 'lucide-vue-next';
import { computed } from 'vue';
import { setMeshFile } from '../drawing/shape-edits.ts';
import { chooseFile } from '../../actions/files.ts';
import { core } from '../../client.ts';
import { useDrafts } from '../../stores/drafts.ts';
import { useProject } from '../../stores/project.ts';
import { useToasts } from '../../stores/toasts.ts';
import UiButton from '../../ui/UiButton.vue';
import type { Source } from '../source.ts';
import type { Edit } from '../useModelText.ts';
import FormSection from '../../ui/FormSection.vue';

const props = defineProps<{ modelId: number; source: Source }>();
const emit = defineEmits<{ edit: Edit[] }>();
const files = computed(() =>
  props.source.keysAt([]).includes('matrix') ? { matrix: 'Matrix', mass: 'Mass' } : { mesh: 'Gmsh' },
);
/** What holds while the text names no file. */
const UNNAMED = { matrix: 'not attached', mass: 'the identity', mesh: 'none' };
const project = useProject();

const baseName = (path: string): string => path.split(/[/\\]/).at(-1)!;
const named = (key: string): string => props.source.textAt(key === 'mesh' ? ['domain', key] : [key]);
const isAttached = (key: string): boolean => project.model(props.modelId)?.attachments.includes(named(key)) ?? false;

/** The text comes to name the file that was chosen. */
async function attach(key: string): Promise<void> {
  const path = await chooseFile('attach');
  if (path === null) return;
  await useDrafts().flush();
  await useToasts().attempt(async () => {
    await core.attachFile(props.modelId, path);
    if (baseName(named(key)) === baseName(path)) return;
    if (key === 'mesh') emit('edit', ...setMeshFile(props.source, baseName(path)));
    else emit('edit', [[key], baseName(path)]);
  });
}
</script>

<template>
  <FormSection title="Files" :class="{ 'files-wide': named('mesh') }">
    <div v-for="(title, key) in files" :key="key" class="form-row">
      <span class="truncated">{{ title }}</span>
      <span class="truncated file-name" :title="named(key)">
        {{ named(key) }}
        <span v-if="!isAttached(key)" class="muted">{{ named(key) ? 'not attached' : UNNAMED[key] }}</span>
      </span>
      <UiButton variant="outlined" :icon="Paperclip" :label="`Attach the ${key} file`" @click="attach(key)">
        {{ isAttached(key) ? 'Replace…' : 'Attach…' }}
      </UiButton>
    </div>
  </FormSection>
</template>

<style>
.files-wide {
  grid-column: 1 / -1;
}
.form-row .file-name {
  flex: 1;
}
</style>
