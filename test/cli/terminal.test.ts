import { describe, expect, test } from 'vitest';
import { describeFault } from '../../core/cli/diagnostic.ts';
import { ProgressBar } from '../../core/cli/progress-bar.ts';
import { printableJson, printableLines } from '../../core/cli/text.ts';

const HOSTILE = 'a\x1b[2J\x07\x7f\x9b\u202eb';

describe("users' text", () => {
  test('loses its control characters and keeps its letters', () => {
    expect(printableLines([HOSTILE, 'λ\r\n\tω'])).toBe('a�[2J����b\nλ   ω\n');
  });

  test('is escaped in JSON and reads back the same', () => {
    const json = printableJson({ [HOSTILE]: `${HOSTILE}\n` }, 2);
    expect(json).toMatch(/^[ -~\n]+$/);
    expect(JSON.parse(json)).toEqual({ [HOSTILE]: `${HOSTILE}\n` });
  });
});

describe('a fault', () => {
  const fault = (sourceLine: string, suggestion?: string) => {
    const column = [...sourceLine.split('Rey')[0]].length + 1;
    return describeFault('a.yaml', { message: 'Unknown name.', line: 12, column, sourceLine, suggestion });
  };

  test('shows the place, the cause, the line and the suggestion', () => {
    expect(fault('u: 1 / Rey', 'Did you mean Re?')).toEqual([
      'a.yaml:12:8: Unknown name.',
      ' 12 | u: 1 / Rey',
      '    |        ^',
      'Did you mean Re?',
    ]);
  });

  test('keeps its caret in place after wide, combining and astral characters', () => {
    expect(fault('流x\u0302𝜆 Rey')[2]).toBe(`    | ${' '.repeat(5)}^`);
  });

  test('shows only its neighbourhood in a very long line', () => {
    const [, line, caret] = fault(`${'a + '.repeat(5000)}Rey${' + b'.repeat(5000)}`);
    expect(line.length).toBeLessThan(130);
    expect(caret.indexOf('^')).toBe(line.indexOf('Rey'));
  });
});

describe('the progress bar', () => {
  function written(isTTY: boolean, fraction: number | null, message: string): string[] {
    const writes: string[] = [];
    using bar = new ProgressBar({ isTTY, columns: 50, write: (text) => writes.push(text) });
    bar.show({ study: 'steady', fraction, message });
    return writes;
  }

  test('is drawn in place and wiped at the end', () => {
    expect(written(true, 0.25, 'Re = 2200')).toEqual([
      '\r\x1b[Ksteady  █████░░░░░░░░░░░░░░░  25%  Re = 2200',
      '\r\x1b[K',
    ]);
  });

  test('stays within the width and obeys no control character', () => {
    expect(written(true, null, `\x1b${'x'.repeat(99)}`)[0]).toBe(`\r\x1b[Ksteady  �${'x'.repeat(40)}`);
  });

  test('leaves a log file clean', () => {
    expect(written(false, 0.5, 'Re = 4300')).toEqual([]);
  });
});
