import { numberIn } from '../../ui/numbers.ts';

/** A lone whole number is a count, where one is allowed. */
export function levelsIn(text: string, takesCount: boolean): number | number[] {
  if (takesCount && /^\d+$/.test(text)) return Number(text);
  const values = text.split(/[\s,;]+/).filter(Boolean);
  return [...new Set(values.map(numberIn))].sort((a, b) => a - b);
}

export function levelsText(levels: number | readonly number[] | undefined): string | undefined {
  if (levels === undefined || typeof levels === 'number') return levels?.toString();
  return levels.join(', ');
}
