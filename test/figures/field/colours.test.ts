import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps.js';
import { describe, expect, it } from 'vitest';
import { colourAt, colourStops, type Rgb } from '../../../core/figures/field/colour-maps.ts';
import { defaultRange, extremesOverPhases } from '../../../core/figures/field/ranges.ts';
import { amplitude, isComplex, phased, scalarAt, titleOf } from '../../../core/figures/field/scalars.ts';
import { square } from './meshes.ts';

const rangeOf = (formula: (x: number, y: number) => number, grade?: (s: number) => number) =>
  defaultRange(square([formula], { grade }), 0);

describe('the default range', () => {
  it('is the whole range of a smooth field, even with a narrow peak', () => {
    const peak = rangeOf((x, y) => Math.exp(-((x - 0.5) ** 2 + (y - 0.5) ** 2) / 0.05 ** 2) - 1e-3)!;
    expect(peak.high).toBeCloseTo(0.999);
    expect(peak.signed).toBe(false);
  });

  it('is symmetric for a signed field', () => {
    expect(rangeOf((x) => 4 * x - 1)).toMatchObject({ low: -3, high: 3, signed: true, extremes: { low: -1, high: 3 } });
  });

  it('ignores a singular corner, however many samples crowd there', () => {
    for (const power of [2, 6]) {
      const range = rangeOf(
        (x, y) => 1 / (Math.hypot(x, y) + 1e-6),
        (s) => s ** power,
      )!;
      // 4 % of the square lies within r = 0.226 of its corner.
      expect(range.high).toBeGreaterThan(4);
      expect(range.high).toBeLessThan(5);
      expect(range.extremes.high).toBeCloseTo(1e6);
    }
  });

  it('tells rounding from a small field', () => {
    expect(rangeOf((x, y) => 1e-13 * Math.sin(1e4 * x * y))?.uniform).toBe(0);
    expect(rangeOf((x) => 300 + 3e-5 * x)?.uniform).toBeCloseTo(300);
    expect(rangeOf((x) => 1e-7 * x)?.uniform).toBeNull();
    expect(rangeOf((x) => 300 + 0.01 * x)?.uniform).toBeNull();
  });

  it('skips what is not finite', () => {
    expect(rangeOf((x) => (x === 0 ? -Infinity : x > 0.501 ? NaN : 1 + x))).toMatchObject({ high: 1.5 });
    expect(rangeOf(() => NaN)).toBeNull();
  });

  it('holds every phase of a mode', () => {
    const view = square([(x) => 0.6 * x, (x) => 0.8 * x]);
    const [{ values }, { values: imaginary }] = view.components;
    const range = defaultRange({ ...view, components: [{ name: 'u', values, imaginary }] }, 0)!;
    expect([range.low, range.high].map((end) => end.toFixed(5))).toEqual(['-1.00000', '1.00000']);
  });
});

describe('a vector mode', () => {
  const components = [
    { name: 'x', values: Float32Array.of(1), imaginary: Float32Array.of(2) },
    { name: 'y', values: Float32Array.of(-3), imaginary: Float32Array.of(0.5) },
  ];

  it('has as amplitude its greatest magnitude over the phases', () => {
    const lengths = Array.from(
      { length: 3600 },
      (_, i) => scalarAt({ components }, 'magnitude', (i * Math.PI) / 1800)[0],
    );
    expect(amplitude(components)[0]).toBeCloseTo(Math.max(...lengths), 5);
  });

  it('plays as a standing wave where it is real, and is not made complex by rounding', () => {
    const standing = phased({ components: [{ name: 'u', values: Float32Array.of(2) }] }, true);
    expect(extremesOverPhases(standing, 0)).toEqual({ low: -2, high: 2 });
    const nearlyReal = { components: [{ ...components[0], imaginary: Float32Array.of(1e-7) }] };
    expect([{ components }, nearlyReal].map(isComplex)).toEqual([true, false]);
  });

  it('is named as it would be typed', () => {
    expect(['u', 'grad(T)', 'u + v'].map((text) => titleOf(text, { components }, 1))).toEqual([
      'u.y',
      'grad(T).y',
      '(u + v).y',
    ]);
    expect(titleOf('u', { components }, 'magnitude')).toBe('|u|');
  });
});

describe('colour maps', () => {
  /** CIE L*. */
  function lightness(colour: Rgb) {
    const [r, g, b] = colour.map((c) => (c <= 10 ? c / 3294 : ((c / 255 + 0.055) / 1.055) ** 2.4));
    const y = 0.2126 * r + 0.7152 * g + 0.0722 * b;
    return y > 0.008856 ? 116 * Math.cbrt(y) - 16 : 903.3 * y;
  }
  const along = (stops: Rgb[]) => Array.from({ length: 11 }, (_, i) => lightness(colourAt(stops, i / 10)));

  it.each([
    ['viridis', 'Viridis (matplotlib)'],
    ['magma', 'Magma (matplotlib)'],
  ] as const)('%s follows the full table', (name, preset) => {
    const { RGBPoints: table } = vtkColorMaps.getPresetByName(preset);
    for (let i = 0; i < 256; i++) {
      const exact = table.slice(4 * i + 1, 4 * i + 4).map((channel) => 255 * channel);
      const colour = colourAt(colourStops(name, false), i / 255);
      expect(Math.hypot(...colour.map((channel, k) => channel - exact[k]))).toBeLessThan(16);
    }
  });

  it.each([false, true])('the diverging one gives both signs the same weight (dark: %s)', (dark) => {
    const values = along(colourStops('diverging', dark));
    for (let i = 0; i < 5; i++) {
      expect(Math.abs(values[i] - values[10 - i])).toBeLessThan(5);
      expect(values[i + 1] > values[i]).toBe(!dark);
    }
  });
});
