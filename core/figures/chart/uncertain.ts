const PLAIN_DIGITS = 10;
const MOST_DIGITS = 15;

/** The power of ten of the leading digit. */
function exponentOf(value: number): number {
  return Number(value.toExponential().split('e')[1]);
}

/** The value rounded to the digit 10^place, or to the last one that a double holds. */
function roundedTo(value: number, place: number): string {
  const exponent = exponentOf(value);
  const last = Math.max(place, exponent - MOST_DIGITS + 1);
  const rounded = exponent >= last ? value : Math.round(value / 10 ** last) * 10 ** last;
  if (rounded === 0) return last < 0 && last >= -5 ? (0).toFixed(-last) : '0';
  const scientific = rounded.toExponential(Math.max(0, exponent - last));
  if (exponentOf(rounded) < -4 || exponent >= 9) return scientific.replace('e+', 'e');
  return Number(scientific).toFixed(Math.max(0, -last));
}

/** A number that has no error, such as a parameter that was set. */
export function formatPlain(value: number): string {
  if (Math.abs(value) === Infinity) return value > 0 ? '∞' : '-∞';
  return String(Number(value.toPrecision(PLAIN_DIGITS))).replace('e+', 'e');
}

/** `8018.4 ± 1.2`: the error rounded up to two digits, and the value rounded to the same place. */
export function formatUncertain(value: number, error: number | undefined): string {
  if (error === undefined || error === 0 || !Number.isFinite(value)) return formatPlain(value);
  if (!Number.isFinite(error)) return `${formatPlain(value)} ± ∞`;
  const [mantissa, exponent] = error.toExponential(12).split('e').map(Number);
  const bound = Number(`${Math.ceil(mantissa * 10 - 1e-9)}e${exponent - 1}`);
  const place = exponentOf(bound) - 1;
  return `${roundedTo(value, place)} ± ${roundedTo(bound, place)}`;
}
