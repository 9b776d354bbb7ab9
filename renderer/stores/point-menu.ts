import { CornerDownRight } from 'lucide-vue-next';
import { defineStore } from 'pinia';
import type { StateRef } from '../../core/api/protocol.ts';
import { runExports, stateExports } from '../actions/exports.ts';
import { takeOffer } from '../actions/runs.ts';
import { core } from '../client.ts';
import { grouped } from '../ui/menu.ts';
import { useContextMenu, type Place } from './context-menu.ts';
import { useProject } from './project.ts';
import { useToasts } from './toasts.ts';

/** The menu of next steps and exports on a state. A chart calls `open(state, mouseEvent)`, and the frame shows it. */
export const usePointMenu = defineStore('pointMenu', () => {
  async function show({ runId, key }: StateRef, at: Place): Promise<void> {
    const [offers, facts] = await Promise.all([core.offers({ runId, key }), core.facts(runId)]);
    const items = offers.map((offer) => ({
      title: offer.title,
      icon: CornerDownRight,
      disabled: !useProject().isWritable,
      run: () => takeOffer(runId, offer),
    }));
    const none = { title: 'No study can start from here', disabled: true, run: () => {} };
    useContextMenu().show(
      grouped(items.length > 0 ? items : [none], stateExports({ runId, key }, facts), runExports(runId)),
      at,
    );
  }

  return { open: (state: StateRef, at: Place): void => void useToasts().attempt(() => show(state, at)) };
});
