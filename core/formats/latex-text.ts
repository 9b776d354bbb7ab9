/** Text and names for LaTeX without packages. */

const GREEK = new Map(
  `α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda μ mu µ mu
  ν nu ξ xi π pi ρ rho ϱ varrho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta
  Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega`
    .match(/\S+ \S+/g)
    ?.map((pair) => pair.split(' ') as [string, string]),
);

const SIGNS: ReadonlyMap<string, string> = new Map([
  ...[...'#$%&_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  ...[...GREEK].map(([letter, name]): [string, string] => [letter, `$\\${name}$`]),
  // A bracket or a star at the start of a row would belong to the \\ before it.
  ...[...'[]*'].map((sign): [string, string] => [sign, `{${sign}}`]),
  ...[...'<>|'].map((sign): [string, string] => [sign, `$${sign}$`]),
  ['\\', '\\textbackslash{}'],
  ['^', '\\^{}'],
  ['~', '\\~{}'],
  ['×', '$\\times$'],
  ['–', '--'],
]);

export function latexText(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/./gu, (sign) => SIGNS.get(sign) ?? sign);
}

/** `1.2e-7` as 1.2 × 10⁻⁷, for a formula. */
export function latexNumber(text: string): string {
  return text
    .replace(/e(-?\d+)/g, ' \\times 10^{$1}')
    .replace('±', '\\pm')
    .replace('∞', '\\infty');
}

/** A paragraph, with its powers of ten set as such. */
export function latexParagraph(text: string): string {
  return latexText(text).replace(
    /(?<= )\d[\d.]*e-?\d+\b/g,
    (number) => `$${latexNumber(number).replace(/^1 \\times /, '')}$`,
  );
}

function symbolOf(word: string): string | undefined {
  if (/^([a-z]|\d+)$/i.test(word)) return word;
  if (/^[a-z][a-z\d]*$/i.test(word) && ![...GREEK.values()].includes(word)) return `\\mathrm{${word}}`;
  const name = GREEK.get(word) ?? [...GREEK.values()].find((own) => own === word);
  return name && `\\${name}`;
}

/** `lambda`, `k1` and `T_max` become symbols with subscripts; any other name stays text. */
export function latexName(name: string): string {
  const [, base = '', index = ''] = /^(\p{L}+)_?((?<=_)[\p{L}\d]+|\d*)$/u.exec(name) ?? [];
  const [symbol, subscript] = [symbolOf(base), index && symbolOf(index)];
  const isWord = base.length > 2 && symbol?.startsWith('\\mathrm');
  if (!symbol || subscript === undefined || isWord) return latexText(name);
  return `$${symbol}${subscript && `_{${subscript}}`}$`;
}
