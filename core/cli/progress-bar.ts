import type { Progress } from '../studies/result.ts';
import { displayWidth, printable } from './text.ts';

export interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const CELLS = 20;
const CLEAR_LINE = '\r\x1b[K';

function gauge(fraction: number | null): string {
  if (fraction === null || Number.isNaN(fraction)) return '';
  const done = Math.min(1, Math.max(0, fraction));
  const filled = Math.round(done * CELLS);
  return `${'█'.repeat(filled)}${'░'.repeat(CELLS - filled)} ${String(Math.floor(done * 100)).padStart(3)}%`;
}

function clipped(line: string, width: number): string {
  let kept = '';
  let used = 0;
  for (const character of line) {
    used += displayWidth(character);
    if (used > width) break;
    kept += character;
  }
  return kept;
}

/** One line on a terminal, redrawn in place and wiped when disposed of. Anywhere else it writes nothing. */
export class ProgressBar implements Disposable {
  private readonly screen: Screen;
  private shown = '';

  constructor(screen: Screen) {
    this.screen = screen;
  }

  show({ study, fraction, message }: Progress): void {
    if (!this.screen.isTTY) return;
    const line = printable([study, gauge(fraction), message].filter(Boolean).join('  '));
    // A line that wraps cannot be redrawn.
    this.draw(clipped(line, (this.screen.columns || 80) - 1));
  }

  [Symbol.dispose](): void {
    this.draw('');
  }

  private draw(line: string): void {
    if (line !== this.shown) this.screen.write(CLEAR_LINE + line);
    this.shown = line;
  }
}
