import { CornerDownRight } from 'lucide-vue-next';
import { defineStore } from 'pinia';
import type { StateRef } from '../../core/api/protocol.ts';
import { takeOffer } from '../actions/runs.ts';
import { core } from '../client.ts';
import { useContextMenu, type Place } from './context-menu.ts';
import { useProject } from './project.ts';
import { useToasts } from './toasts.ts';

/** The menu of next steps on a state. A chart calls `open(state, mouseEvent)`, and the frame shows it. */
export const usePointMenu = defineStore('pointMenu', () => {
  async function show({ runId, key }: StateRef, at: Place): Promise<void> {
    const offers = await core.offers({ runId, key });
    const items = offers.map((offer) => ({
      title: offer.title,
      icon: CornerDownRight,
      disabled: !useProject().isWritable,
      run: () => takeOffer(runId, offer),
    }));
    const none = { title: 'No study can start from here', disabled: true, run: () => {} };
    useContextMenu().show(items.length > 0 ? items : [none], at);
  }

  return { open: (state: StateRef, at: Place): void => void useToasts().attempt(() => show(state, at)) };
});
