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
