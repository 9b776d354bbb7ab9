/** A finite number as it is typed or pasted, or else NaN. */
export function numberIn(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text.replaceAll('−', '-'));
  return Number.isFinite(value) ? value : NaN;
}
