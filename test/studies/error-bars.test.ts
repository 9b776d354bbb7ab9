import { describe, expect, it } from 'vitest';
import { KNOWN_ANSWERS } from './known-answers.ts';
import { runClean } from './run-text.ts';

const ACCURACIES = [1e-2, 1e-4, 1e-6, 1e-8];
/** Below this relative size a bar is its allowance for rounding, and says nothing of the grid. */
const ROUNDING = 1e-10;

describe('error bars', () => {
  const widths = [];

  it.each(KNOWN_ANSWERS)('cover the truth and meet the accuracy for $name', ({ model, study, compare, finest }) => {
    for (const accuracy of ACCURACIES.filter((own) => own >= finest)) {
      for (const [value, error, truth] of compare(
        runClean(model, `{ ${study}, resolution: { accuracy: ${accuracy} } }`),
      )) {
        const actual = Math.abs(value - truth);
        expect(actual, `at ${accuracy}`).toBeLessThanOrEqual(error);
        expect(error, `at ${accuracy}`).toBeLessThanOrEqual(1.02 * accuracy * Math.abs(truth));
        if (error > ROUNDING * Math.abs(truth)) widths.push(error / actual);
      }
    }
  });

  // The true error of one value may pass through zero, so the bound is on nearly all of them.
  it('are seldom more than a hundred times too wide, and typically less than ten', () => {
    widths.sort((a, b) => a - b);
    expect(widths.length).toBeGreaterThan(50);
    expect(widths[widths.length >> 1]).toBeLessThan(10);
    expect(widths[Math.floor(0.95 * widths.length)]).toBeLessThan(100);
  });
});
