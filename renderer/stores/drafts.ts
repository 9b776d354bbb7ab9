import { defineStore } from 'pinia';
import { core } from '../client.ts';
import { useToasts } from './toasts.ts';

const SAVE_DELAY_MS = 300;

/** Texts of models that have been typed but not yet written. Whatever reads a model in the core calls `flush` first. */
export const useDrafts = defineStore('drafts', () => {
  const drafts = new Map<number, string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let written: Promise<unknown> = Promise.resolve();

  async function write(id: number, text: string): Promise<void> {
    await core.updateModel(id, { text });
    if (drafts.get(id) === text) drafts.delete(id);
  }

  /** A text that is refused stays a draft, and is tried again. */
  async function flush(): Promise<void> {
    clearTimeout(timer);
    written = written.then(() => Promise.all([...drafts].map((draft) => useToasts().attempt(() => write(...draft)))));
    await written;
  }

  function set(id: number, text: string): void {
    drafts.set(id, text);
    clearTimeout(timer);
    timer = setTimeout(() => void flush(), SAVE_DELAY_MS);
  }

  addEventListener('beforeunload', (event) => drafts.size > 0 && event.preventDefault());

  return { set, flush, has: (id: number): boolean => drafts.has(id), forget: (): void => drafts.clear() };
});
