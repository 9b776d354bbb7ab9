import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { FigurePanel } from '../../core/figures/figure.ts';

export type Offer = () => FigurePanel | readonly FigurePanel[] | null | undefined;

/** What the panels of the dock show, as panels of a figure. */
export const useOffers = defineStore('offers', () => {
  const hosts = shallowReactive(new Map<Offer, string>());

  /** Gives the function that takes it back. */
  function add(hostId: string, offer: Offer): () => void {
    hosts.set(offer, hostId);
    return () => void hosts.delete(offer);
  }

  const of = (hostId: string): FigurePanel[] =>
    [...hosts].flatMap(([offer, id]) => (id === hostId ? (offer() ?? []) : []));

  return { add, of };
});
