import type { ElementMatrix, Pattern, Term } from './element-matrix.ts';

/** The row's component, and the column's. */
export type Link = readonly [number, number];

const componentsByElements = new WeakMap<Pattern['elements'], Int32Array>();

/** By unknown. */
export function componentsOf({ size, elements }: Pattern): Int32Array {
  let components = componentsByElements.get(elements);
  if (components) return components;
  componentsByElements.set(elements, (components = new Int32Array(size)));
  for (const { unknowns } of elements) {
    for (const [component, own] of unknowns.entries()) for (const unknown of own) components[unknown] = component;
  }
  return components;
}

export const isPresent = ({ coefficient }: Term): boolean => coefficient.some((value) => value !== 0);

/** The pairs of components between which the matrix has an entry that is not zero, with repeats. */
export function linksOf({ pattern, parts, entries }: ElementMatrix): Link[] {
  const components = componentsOf(pattern);
  const links = parts.flatMap(({ terms }) =>
    terms.filter(isPresent).map(({ test, trial }): Link => [test.component, trial.component]),
  );
  entries.values.forEach((value, k) => {
    const [row, column] = [components[entries.rows[k]], components[entries.columns[k]]];
    const previous = links.at(-1);
    if (value !== 0 && (previous?.[0] !== row || previous[1] !== column)) links.push([row, column]);
  });
  return links;
}

/** The connected parts of a graph on 0 … count − 1, each ascending. */
export function connectedParts(count: number, links: readonly Link[]): number[][] {
  const parents = Array.from({ length: count }, (_, node) => node);
  const rootOf = (node: number): number => (parents[node] === node ? node : (parents[node] = rootOf(parents[node])));
  for (const [a, b] of links) parents[rootOf(a)] = rootOf(b);
  return [...Map.groupBy(parents.keys(), rootOf).values()];
}
