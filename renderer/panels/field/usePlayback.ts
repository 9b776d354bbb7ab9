import { ref, watch, type Ref } from 'vue';

/** Every mode takes this long for a turn, whatever its frequency. */
const TURN_MS = 3000;
const FRAME_MS = 30;

/** Advances `phase` while `playing`. It idles while the element is out of sight, as does the browser's clock in a hidden window. */
export function usePlayback(
  element: Readonly<Ref<HTMLElement | null>>,
  phase: Ref<number>,
  playing: () => boolean,
): void {
  const inSight = ref(false);
  watch(element, (host, _previous, onCleanup) => {
    if (host === null) return;
    const observer = new IntersectionObserver((entries) => (inSight.value = entries.at(-1)?.isIntersecting ?? false));
    observer.observe(host);
    onCleanup(() => observer.disconnect());
  });

  watch(
    () => inSight.value && playing(),
    (active, _previous, onCleanup) => {
      if (!active) return;
      let last = performance.now();
      let frame = requestAnimationFrame(function advance(now) {
        frame = requestAnimationFrame(advance);
        if (now - last < FRAME_MS) return;
        const turns = Math.min((now - last) / TURN_MS, 0.1);
        phase.value = (phase.value + 2 * Math.PI * turns) % (2 * Math.PI);
        last = now;
      });
      onCleanup(() => cancelAnimationFrame(frame));
    },
  );
}
