/** What an expression can depend on. */
export type Variable =
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'time' }
  | { readonly kind: 'coordinate'; readonly axis: number }
  /** A component, differentiated along each of `axes` (ascending), and in time if `rate`. Numbers are fields too. */
  | { readonly kind: 'field'; readonly component: number; readonly axes: readonly number[]; readonly rate: boolean }
  | { readonly kind: 'functional'; readonly index: number }
  /** The value of one of the model's stream functions; only inside a functional. */
  | { readonly kind: 'stream'; readonly index: number }
  /** A seeded random number in [−1, 1], new at each node; only in a first guess. */
  | { readonly kind: 'noise'; readonly index: number }
  /** An input that another layer names for itself. Never a user's name. */
  | { readonly kind: 'slot'; readonly name: string };

/** Equal for equal variables, and for no others. */
export function variableKey(v: Variable): string {
  switch (v.kind) {
    case 'time':
      return 'time';
    case 'coordinate':
      return `coordinate ${v.axis}`;
    case 'field':
      return `field ${v.component} ${v.rate ? 't' : ''}${v.axes.join('')}`;
    case 'slot':
      return `slot ${v.name}`;
    default:
      return `${v.kind} ${v.index}`;
  }
}

/** Orders by kind, then by index, so that the order does not depend on where the variables were found. */
export function compareVariables(a: Variable, b: Variable): number {
  const byIndex = a.kind === b.kind ? indexOf(a) - indexOf(b) : 0;
  if (byIndex !== 0) return byIndex;
  const [first, second] = [variableKey(a), variableKey(b)];
  return first < second ? -1 : first > second ? 1 : 0;
}

function indexOf(v: Variable): number {
  if (v.kind === 'field') return v.component;
  if (v.kind === 'coordinate') return v.axis;
  return 'index' in v ? v.index : 0;
}
