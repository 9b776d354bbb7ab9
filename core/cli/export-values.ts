/** Reads the values of the options of `onset export`. */
import { InvalidArgumentError } from 'commander';
import { offer } from '../language/suggest.ts';

export function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

export const text = (value: string): string => value;
export const words = (value: string): string[] => value.split(',').map((word) => word.trim());

export function number(value: string): number {
  const parsed = /^\s*[-+−]?[\d.]/.test(value) ? Number(value.replaceAll('−', '-')) : NaN;
  return Number.isFinite(parsed) ? parsed : refuse('Give a number, with a point as its decimal mark.');
}

export const whole = (value: string): number =>
  /^[-−]?\d{1,9}$/.test(value) ? number(value) : refuse('Give a whole number.');
export const counting = (value: string): number =>
  whole(value) > 0 ? whole(value) : refuse('Give a number from 1 up.');
export const inUnit =
  (unit: string) =>
  (value: string): number =>
    number(value.replace(new RegExp(` ?${unit}$`), ''));

export const numbers =
  (count: number) =>
  (value: string): number[] =>
    words(value).length === count
      ? words(value).map(number)
      : refuse(`Give ${count} numbers with commas between them.`);

export function limits(value: string): [number | null, number | null] {
  const ends = words(value).map((end) => (/^(|null|auto)$/.test(end) ? null : number(end)));
  return ends.length === 2
    ? [ends[0], ends[1]]
    : refuse('Give two numbers, as in 0,10. An empty end follows the data.');
}

export const oneOf =
  <Choice extends string>(...choices: Choice[]) =>
  (value: string): Choice =>
    choices.find((choice) => choice === value) ?? refuse(offer(value, choices, 'choices'));

export function slice(value: string): { axis: string; at: number } {
  const [axis, at] = value.split('=') as [string, string?];
  return { axis: axis.trim(), at: at === undefined ? 0.5 : number(at) };
}

export const onOff = (value: string): boolean => oneOf('true', 'false')(value) === 'true';
