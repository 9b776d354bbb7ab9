import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { levelScale, scaleFor } from '../../../core/figures/print/scale.ts';
import type { Scale } from '../../../core/figures/print/scale.ts';

const ROOM = { length: 200, spacing: 37, extent: () => 22 };
const labelsOf = ({ major }: Scale) => major.map(({ label }) => label);

/** Reads a label as a reader would. */
const numberOf = (text: string) =>
  Number(
    text
      .replaceAll('$', '')
      .replace('−', '-')
      .replace(/\{\\times\}10\^\{(.*)\}/, 'e$1')
      .replace(/10\^\{(.*)\}/, '1e$1'),
  );

function valueOf(label: string, note: string) {
  const [, power = '0', offset] = /^\$?(?:\\times10\^\{(-?\d+)\})?(.*?)\$?$/.exec(note)!;
  return numberOf(label) * 10 ** Number(power) + numberOf(offset);
}

describe('ticks in print', () => {
  it('say the value at which they stand, with their factor and offset', () => {
    const ranges = fc.tuple(
      fc.integer({ min: -999, max: 999 }),
      fc.integer({ min: -30, max: 30 }),
      fc.integer({ min: -120, max: 20 }),
      fc.boolean(),
    );
    fc.assert(
      fc.property(ranges, ([digits, decade, width, isLog]) => {
        const low = isLog ? digits / 50 : digits * 10 ** decade;
        const high = low + (isLog ? 10 ** (width / 30 + 1) : (Math.abs(low) || 10 ** decade) * 10 ** (width / 10));
        const { major, note } = scaleFor([low, high], isLog, ROOM);
        expect(major.length).toBeGreaterThan(1);
        for (const { value, label } of major) {
          const read = isLog ? Math.log10(valueOf(label, note)) : valueOf(label, note);
          expect(Math.abs(read - value) / (high - low)).toBeLessThan(1e-3);
          expect(label.replace(/\D/g, '').length).toBeLessThan(8);
        }
      }),
      { seed: 7, numRuns: 600 },
    );
  });

  it('are round', () => {
    expect(labelsOf(scaleFor([-0.05, 1.05], false, ROOM))).toEqual(['0.0', '0.2', '0.4', '0.6', '0.8', '1.0']);
    expect(labelsOf(scaleFor([-0.1, 1.5], true, ROOM))).toEqual(['$1$', '$2$', '$5$', '$10$', '$20$']);
    expect(scaleFor([3.5138307 - 2e-9, 3.5138307 + 2e-9], false, ROOM).note).toBe('$\\times10^{-9}+3.5138307$');
  });

  it('stand on the levels of a colour bar', () => {
    const even = levelScale(
      Array.from({ length: 13 }, (_, k) => 0.25 * (k - 6)),
      false,
      ROOM,
    );
    expect(even.major.map(({ value }) => value)).toEqual([0, 2, 4, 6, 8, 10, 12]);
    expect(labelsOf(levelScale([-0.1, -1e-5, 0, 0.003], false, ROOM)).map(numberOf)).toEqual([-0.1, -1e-5, 0, 0.003]);
  });

  it('names the powers of ten among crowded logarithmic levels, in one notation', () => {
    const levels = [1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.05, 0.1].map(Math.log10);
    expect(labelsOf(levelScale(levels, true, { ...ROOM, length: 150 })).slice(-3)).toEqual([
      '$10^{-3}$',
      '$10^{-2}$',
      '$10^{-1}$',
    ]);
  });
});
