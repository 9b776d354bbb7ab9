import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';

/** The tokens of tokens.css that charts need, by their names in camel case. */
const TOKENS = [
  'font',
  'fontMono',
  'surface',
  'surfaceSunken',
  'surfaceRaised',
  'surfaceHover',
  'surfaceSelected',
  'border',
  'gridLine',
  'text',
  'textMuted',
  'accent',
  'onAccent',
  'stable',
  'unstable',
  'good',
  'warning',
  'danger',
] as const;

export type Colours = Readonly<Record<(typeof TOKENS)[number], string>>;

function applyTheme(dark: boolean): Colours {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  const style = getComputedStyle(document.documentElement);
  const read = (token: string): string =>
    style.getPropertyValue(`--${token.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`).trim();
  return Object.fromEntries(TOKENS.map((token) => [token, read(token)])) as Colours;
}

/** Light or dark as the system is, until the user switches. */
export const useTheme = defineStore('theme', () => {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const isDark = ref(system.matches);
  system.addEventListener('change', () => (isDark.value = system.matches));
  const colours = shallowRef(applyTheme(isDark.value));
  watch(isDark, (dark) => (colours.value = applyTheme(dark)), { flush: 'sync' });

  return { dark: computed(() => isDark.value), colours, toggle: (): void => void (isDark.value = !isDark.value) };
});
