// Control characters can rewrite the screen, and those that set the direction of writing can reorder what is on it.
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH = /[\p{Ideographic}\p{Emoji_Presentation}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;

/** One line that a terminal shows and does not obey. Each character stays one character, so columns keep. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => (/[\t\n\r]/.test(character) ? ' ' : '\ufffd'));
}

export function printableLines(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}

/** JSON with escapes also for the unsafe characters that JSON.stringify lets through. */
export function printableJson(value: unknown, indent?: number): string {
  const escape = (character: string): string =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, indent).replace(UNSAFE, escape)}\n`;
}

/** The number of a terminal's cells that the text takes. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of printable(text)) {
    if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}
