/** Numbers and lists as they stand in a sentence. */

export type Sentences = (string | false | undefined)[];

export const count = (value: number): string => value.toLocaleString('en-US');
export const all = new Intl.ListFormat('en-GB');

export function brief(value: number): string {
  const rounded = Number(value.toPrecision(6));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded).replace('e+', 'e');
}

/** To three digits. */
export function roundedDown(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return value > 0 ? Math.floor(value / unit) * unit : 0;
}

/** "12 to 30 elements", or "1 element". */
export function span(values: readonly number[], noun?: string): string {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const range = low === high ? count(low) : `${count(low)} to ${count(high)}`;
  return noun ? `${range} ${noun}${high === 1 ? '' : 's'}` : range;
}
