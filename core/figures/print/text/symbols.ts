/** The commands of TeX that labels may use. */

/** How a symbol is spaced from its neighbours. */
export type Role = 'ordinary' | 'operator' | 'binary' | 'relation' | 'open' | 'close' | 'punctuation';

/** From words such as `alpha:α`. */
function table(entries: string): Map<string, string> {
  const words = entries.trim().split(/\s+/);
  return new Map(words.map((word) => [word.slice(0, word.indexOf(':')), word.slice(word.indexOf(':') + 1)]));
}

export const SYMBOLS = table(`
  alpha:α beta:β gamma:γ delta:δ epsilon:ϵ varepsilon:ε zeta:ζ eta:η theta:θ vartheta:ϑ iota:ι kappa:κ varkappa:ϰ
  lambda:λ mu:μ nu:ν xi:ξ omicron:ο pi:π varpi:ϖ rho:ρ varrho:ϱ sigma:σ varsigma:ς tau:τ upsilon:υ phi:ϕ varphi:φ
  chi:χ psi:ψ omega:ω Gamma:Γ Delta:Δ Theta:Θ Lambda:Λ Xi:Ξ Pi:Π Sigma:Σ Upsilon:Υ Phi:Φ Psi:Ψ Omega:Ω
  infty:∞ partial:∂ nabla:∇ ell:ℓ hbar:ℏ Re:ℜ Im:ℑ prime:′ degree:° emptyset:∅ forall:∀ exists:∃ angle:∠ top:⊤
  dagger:† ldots:… dots:… cdots:⋯ vert:| Vert:‖ |:‖ backslash:\\ triangle:△ square:□ imath:ı AA:Å
  %:% $:$ &:& #:# _:_ {:{ }:} lbrace:{ rbrace:} lbrack:[ rbrack:] colon::
  pm:± mp:∓ times:× cdot:⋅ div:÷ ast:∗ star:⋆ circ:∘ bullet:∙ oplus:⊕ otimes:⊗ odot:⊙ cup:∪ cap:∩ wedge:∧ vee:∨
  le:≤ leq:≤ ge:≥ geq:≥ leqslant:⩽ geqslant:⩾ ne:≠ neq:≠ ll:≪ gg:≫ approx:≈ sim:∼ simeq:≃ cong:≅ equiv:≡ propto:∝
  lesssim:≲ gtrsim:≳ in:∈ notin:∉ subset:⊂ subseteq:⊆ perp:⊥ parallel:∥ mid:∣ to:→ rightarrow:→ leftarrow:←
  leftrightarrow:↔ Rightarrow:⇒ Leftarrow:⇐ Leftrightarrow:⇔ mapsto:↦ uparrow:↑ downarrow:↓
  langle:⟨ rangle:⟩ lfloor:⌊ rfloor:⌋ lceil:⌈ rceil:⌉ lvert:| rvert:| lVert:‖ rVert:‖
  sum:∑ prod:∏ int:∫ iint:∬ oint:∮
`);

/** What a key stands for in mathematics. */
export const KEYS = table("-:− *:∗ ':′");

export const FUNCTIONS = new Set(
  `sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan exp log ln lg
   max min sup inf lim det dim arg deg ker Pr`.split(/\s+/),
);

export const ACCENTS = table('hat:ˆ widehat:ˆ tilde:˜ widetilde:˜ bar:¯ dot:˙ ddot:¨ check:ˇ breve:˘ acute:´ vec:→');

/** In eighteenths of an em. */
export const SPACES = new Map(Object.entries({ ',': 3, ':': 4, ';': 5, '!': -3, ' ': 5, quad: 18, qquad: 36 }));

const ROLES: readonly (readonly [Role, string])[] = [
  ['operator', '∑∏∫∬∮'],
  ['binary', '+−±∓×⋅·÷∗⋆∘∙⊕⊗⊙∪∩∧∨'],
  ['relation', '=<>:≤≥⩽⩾≠≪≫≈∼≃≅≡∝≲≳∈∉⊂⊆⊥∥∣→←↔⇒⇐⇔↦↑↓'],
  ['open', '([{⟨⌊⌈'],
  ['close', ')]}⟩⌋⌉!'],
  ['punctuation', ',;'],
];

export const roleOf = (character: string): Role =>
  ROLES.find(([, members]) => members.includes(character))?.[0] ?? 'ordinary';

/** The capitals from A to Z. Unicode keeps the commonest of them apart from the rest. */
export const ALPHABETS = table('mathcal:𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵 mathbb:𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ');
