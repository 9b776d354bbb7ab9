export type Range = readonly [low: number, high: number];

export interface Tick {
  readonly value: number;
  readonly label: string;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const withMinus = (text: string): string => text.replace('-', '−');

/** As 10⁻³. */
function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits}`;
}

/** As 2.5×10⁻⁷, without needless zeros. */
function scientific(value: number, digits: number): string {
  const [mantissa, exponent] = value.toExponential(Math.min(Math.max(digits - 1, 0), 16)).split('e');
  const short = String(Number(mantissa));
  const power = powerOfTen(Number(exponent));
  return withMinus(Math.abs(Number(short)) === 1 ? short.replace('1', power) : `${short}×${power}`);
}

const isPlain = (magnitude: number): boolean => magnitude >= 1e-3 && magnitude < 1e6;

/** With at most so many significant digits. */
export function shortNumber(value: number, digits = 6): string {
  if (value === 0 || !Number.isFinite(value)) return withMinus(String(value));
  return isPlain(Math.abs(value)) ? withMinus(String(Number(value.toPrecision(digits)))) : scientific(value, digits);
}

/** About `count` multiples of 1, 2 or 5 times a power of ten, with just the digits that tell them apart. */
export function linearTicks([low, high]: Range, count: number): Tick[] {
  const rough = (high - low) / Math.max(count, 1.5);
  if (!(rough > 0 && Number.isFinite(rough))) return [];
  let decade = Math.floor(Math.log10(rough));
  let factor = [1, 2, 5].find((candidate) => rough / 10 ** decade < 1.5 * candidate);
  if (factor === undefined) [factor, decade] = [1, decade + 1];
  const step = factor * 10 ** decade;
  const plain = isPlain(Math.max(Math.abs(low), Math.abs(high)));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.min(Math.floor(high / step + 1e-9) - first + 1, 100);
  return Array.from({ length }, (_, index) => {
    const value = (first + index) * step;
    if (value === 0) return { value: 0, label: '0' };
    const digits = Math.floor(Math.log10(Math.abs(value)) + 1e-9) - decade + 1;
    return { value, label: plain ? withMinus(value.toFixed(Math.max(-decade, 0))) : scientific(value, digits) };
  });
}

/** For an axis whose coordinate is log₁₀ of the value: whole decades, or round values where few decades show. */
export function logTicks([low, high]: Range, count: number): Tick[] {
  if (Math.floor(high) - Math.ceil(low) < 1) {
    return linearTicks([10 ** low, 10 ** high], count)
      .filter(({ value }) => value > 0)
      .map(({ value, label }) => ({ value: Math.log10(value), label }));
  }
  return linearTicks([low, high], Math.min(count, high - low))
    .filter(({ value }) => Number.isInteger(value))
    .map(({ value }) => ({ value, label: powerOfTen(value) }));
}

/** The extent of the finite values with a margin. Values that differ only by rounding count as one. */
export function paddedRange(values: Iterable<number>, margin = 0.06, rounding = 1e-13): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return [0, 1];
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const pad = high - low > rounding * magnitude ? margin * (high - low) : 0.1 * magnitude || 1;
  return [low - pad, high + pad];
}
