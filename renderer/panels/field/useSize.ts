import { shallowRef, watch, type Ref } from 'vue';
import type { Size } from '../../../core/figures/chart/layout.ts';

/** Zero while the element is hidden. */
export function useSize(element: Readonly<Ref<HTMLElement | null>>): Readonly<Ref<Size>> {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  watch(element, (host, _previous, onCleanup) => {
    if (host === null) return;
    const observer = new ResizeObserver(() => (size.value = { width: host.clientWidth, height: host.clientHeight }));
    observer.observe(host);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
