<script setup lang="ts">
import { ArrowUp, File, Folder as FolderIcon, House } from 'lucide-vue-next';
import { ListboxContent, ListboxItem, ListboxRoot } from 'reka-ui';
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Folder } from '../../core/api/protocol.ts';
import { core } from '../client.ts';
import { messageOf } from '../composables/useLatest.ts';
import { useProject } from '../stores/project.ts';
import { useWorkspace, type FileRequest } from '../stores/workspace.ts';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import { joinPath, splitPath } from './paths.ts';

const { request } = defineProps<{ request: FileRequest }>();
const emit = defineEmits<{ close: [] }>();
const READ = {
  open: ['onset', 'yaml', 'yml', 'ode'],
  attach: ['mtx', 'mm', 'msh', 'txt', 'dat'],
  table: ['csv', 'tsv', 'txt', 'dat'],
};
const isSaving = request.purpose === 'save';
const extensions = request.purpose === 'save' ? (request.extensions ?? []) : READ[request.purpose];
const fits = (file: string): boolean =>
  extensions.length === 0 || extensions.some((extension) => file.toLowerCase().endsWith(`.${extension}`));

const workspace = useWorkspace();
const folder = shallowRef<Folder | null>(null);
const typedFolder = ref('');
const name = ref(request.name ?? '');
const problem = ref('');
/** The file that the user has been asked about replacing. */
const replaced = ref<string | null>(null);
const nameInput = useTemplateRef('nameInput');
const entries = computed(() => folder.value?.entries.filter((each) => each.isFolder || fits(each.name)));
watch([name, folder], () => (replaced.value = null), { flush: 'sync' });

async function browse(path: string | null): Promise<Folder | null> {
  try {
    folder.value = await core.listFolder(path);
    typedFolder.value = folder.value.path;
    problem.value = '';
    return folder.value;
  } catch (error) {
    problem.value = messageOf(error);
    return null;
  }
}

function finish(path: string | null): void {
  if (path !== null) workspace.lastFolder = splitPath(path).folder;
  request.answer(path === null ? null : { path, overwrite: path === replaced.value });
  emit('close');
}

/** The name may be a folder's, or a whole path. */
async function submit(): Promise<void> {
  if (replaced.value !== null) return finish(replaced.value);
  if (folder.value === null || name.value.trim() === '') return;
  const typed = splitPath(joinPath(typedFolder.value, name.value.trim(), folder.value.separator));
  const parent = await browse(typed.folder);
  if (parent === null) return;
  if (typed.name === '' || parent.entries.some((each) => each.isFolder && each.name === typed.name)) {
    name.value = request.name ?? '';
    return void (await browse(joinPath(parent.path, typed.name, parent.separator)));
  }
  name.value = isSaving && !fits(typed.name) ? `${typed.name}.${extensions[0]}` : typed.name;
  const path = joinPath(parent.path, name.value, parent.separator);
  // Some file systems take names that differ in case for the same.
  const exists = parent.entries.some((each) => each.name.toLowerCase() === name.value.toLowerCase());
  if (isSaving && exists) replaced.value = path;
  else finish(path);
}

/** The second half of a double click may land on another entry, or on "Replace". */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail < 2) return;
  event.preventDefault();
  event.stopPropagation();
}

async function choose(entry: Folder['entries'][number]): Promise<void> {
  if (entry.isFolder) await browse(entry.path);
  else name.value = entry.name;
  nameInput.value?.focus();
}

onMounted(async () => {
  const { info } = useProject();
  await browse(workspace.lastFolder ?? (info && !info.isUntitled ? splitPath(info.path).folder : null));
  if (folder.value === null) await browse(null);
  nameInput.value?.focus();
  nameInput.value?.setSelectionRange(0, extensions.length > 0 ? name.value.lastIndexOf('.') : name.value.length);
});
</script>

<template>
  <UiDialog :title="request.title" @close="finish(null)">
    <form class="file-dialog-row" @submit.prevent="browse(typedFolder)">
      <UiButton :icon="House" label="Home folder" @click="browse(null)" />
      <UiButton :icon="ArrowUp" label="Parent folder" :disabled="!folder?.parent" @click="browse(folder!.parent)" />
      <input v-model="typedFolder" aria-label="Folder" spellcheck="false" />
    </form>
    <ListboxRoot :key="folder?.path" selection-behavior="replace" highlight-on-hover>
      <ListboxContent class="file-dialog-list" aria-label="Files" @click.capture="ignoreSecondClick">
        <ListboxItem
          v-for="entry in entries"
          :key="entry.path"
          :value="entry.path"
          class="popup-item"
          @select="choose(entry)"
          @dblclick="entry.name === name && !replaced && submit()"
        >
          <component :is="entry.isFolder ? FolderIcon : File" :size="15" :class="{ muted: entry.isFolder }" />
          <span class="truncated">{{ entry.name }}</span>
        </ListboxItem>
        <p v-if="entries?.length === 0" class="popup-item muted">This folder holds no such file.</p>
      </ListboxContent>
    </ListboxRoot>
    <p v-if="problem || replaced" class="file-dialog-problem" role="alert">
      {{ problem || `${name} is already there. Replace it?` }}
    </p>
    <form class="file-dialog-row" @submit.prevent="submit">
      <input
        ref="nameInput"
        v-model="name"
        aria-label="File name"
        placeholder="A name or a whole path"
        spellcheck="false"
      />
      <UiButton variant="outlined" @click="finish(null)">Cancel</UiButton>
      <UiButton
        variant="primary"
        type="submit"
        @click="ignoreSecondClick"
        :disabled="folder === null || name.trim() === ''"
      >
        {{ replaced ? 'Replace' : isSaving ? 'Save' : 'Open' }}
      </UiButton>
    </form>
  </UiDialog>
</template>

<style>
.file-dialog-row {
  display: flex;
  gap: 6px;
  --control-height: 30px;
}
.file-dialog-row input {
  flex: 1;
}
.file-dialog-list {
  height: min(320px, 40vh);
  padding: 4px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}
.file-dialog-problem {
  color: var(--danger);
}
</style>
