const IS_MAC = /Mac/.test(navigator.platform);

const SYMBOLS: Record<string, string | undefined> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ...(IS_MAC ? { CmdOrCtrl: '⌘', Alt: '⌥', Shift: '⇧', Enter: '↩' } : { CmdOrCtrl: 'Ctrl' }),
};

export function shortcutLabel(accelerator: string): string {
  const keys = accelerator.split('+').map((key) => SYMBOLS[key] ?? key);
  return keys.join(IS_MAC ? '' : '+');
}

export function matches(event: KeyboardEvent, accelerator: string): boolean {
  const keys = accelerator.split('+');
  const key = keys.at(-1)!;
  // With Option a Mac reports another character, so the key is known by its place.
  const isKey = event.key.toLowerCase() === key.toLowerCase() || (IS_MAC && event.altKey && event.code === `Key${key}`);
  return (
    isKey &&
    (IS_MAC ? event.metaKey : event.ctrlKey) === keys.includes('CmdOrCtrl') &&
    event.altKey === keys.includes('Alt') &&
    event.shiftKey === keys.includes('Shift')
  );
}
