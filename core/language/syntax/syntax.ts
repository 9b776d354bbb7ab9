/** An expression as it was written. `at` is the offset in the file of its first character. */
export type Syntax = { readonly at: number } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Syntax[] }
  | { readonly kind: 'vector' | 'negation' | 'prime'; readonly operands: readonly Syntax[] }
  | { readonly kind: 'component'; readonly axis: Token; readonly operands: readonly Syntax[] }
  /** Operands with an operator between each two. Flat, so that a long sum is not a deep tree. */
  | { readonly kind: ChainKind; readonly operators: readonly Token[]; readonly operands: readonly Syntax[] }
);

export type ChainKind = 'equation' | 'comparison' | 'arithmetic';
export type Chain = Extract<Syntax, { kind: ChainKind }>;
export type Call = Extract<Syntax, { kind: 'call' }>;

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  /** In its plain spelling. */
  readonly text: string;
  readonly at: number;
}

export function operandsOf(syntax: Syntax): readonly Syntax[] {
  return 'operands' in syntax ? syntax.operands : [];
}
