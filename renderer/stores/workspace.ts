import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useDrafts } from './drafts.ts';
import { useOutlines } from './outlines.ts';
import { useProject } from './project.ts';
import { useSelection } from './selection.ts';

export interface FileChoice {
  readonly path: string;
  /** The user has agreed to replace a file that is there. */
  readonly overwrite: boolean;
}

export interface FileRequest {
  readonly purpose: 'open' | 'attach' | 'table' | 'save';
  readonly title: string;
  readonly name?: string;
  /** In saving, the first is added to a name that has none of them. */
  readonly extensions?: readonly string[];
  readonly answer: (choice: FileChoice | null) => void;
}

/** What the window shows, and which model and study its commands act on. */
export const useWorkspace = defineStore('workspace', () => {
  const project = useProject();
  const selection = useSelection();

  const wantsGallery = ref(false);
  const showsGallery = computed(() => wantsGallery.value || project.info === null);
  const dialog = ref<'palette' | 'shortcuts' | 'templates' | 'manual' | null>(null);
  const fileRequest = shallowRef<FileRequest | null>(null);
  /** Where the page's file dialog was last answered. */
  const lastFolder = ref<string | null>(null);

  const target = shallowRef<{ readonly modelId: number; readonly study?: string } | null>(null);
  const model = computed(() => (target.value && project.model(target.value.modelId)) ?? project.info?.models.at(0));
  watch(
    () => selection.current && project.summary(selection.current.runId)?.id,
    (runId) => {
      const run = runId ? project.summary(runId) : null;
      if (run) target.value = { modelId: run.modelId, study: run.study };
    },
  );

  /** Counts the projects that have been opened. Saving under another name leaves it the same project. */
  const generation = ref(0);
  const isSaving = ref(false);
  watch(
    () => project.info?.path,
    () => {
      if (isSaving.value) return;
      generation.value++;
      // The shell opens double-clicked projects without the page.
      if (project.info?.models.length) wantsGallery.value = false;
      target.value = null;
      selection.select(null);
      useOutlines().forget();
      useDrafts().forget();
    },
    { flush: 'sync' },
  );

  return { wantsGallery, showsGallery, dialog, fileRequest, lastFolder, target, model, generation, isSaving };
});
