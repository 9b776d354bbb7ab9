import katex from 'katex';
import { expect, it } from 'vitest';
import { verbatim } from '../../core/language/document/tree.ts';
import { latexOf } from '../../core/language/latex.ts';
import { BUILTINS } from '../../core/language/meaning/names.ts';
import { parseExpression } from '../../core/language/syntax/parse.ts';

const { raw } = String;

/** Checked by KaTeX, and without the sizing of brackets. */
function typeset(text: string, { declared = ['u'], hasDomain = true } = {}) {
  const notation = { declared: new Set(declared), vectors: new Set(['u']), hasDomain };
  const latex = latexOf(parseExpression(verbatim(text, 0)), notation);
  katex.renderToString(latex, { strict: false });
  return latex.replace(/\\left|\\right/g, '');
}

it.each([
  ['dt(u)', raw`\frac{\partial \mathbf{u}}{\partial t}`],
  ['advect(u, T)', raw`(\mathbf{u} \cdot \nabla)T`],
  ['-grad(p) + lap(u) / Re', raw`-\nabla p + \frac{\nabla^2 \mathbf{u}}{\text{Re}}`],
  ['div(k * grad(T)) = 0', raw`\nabla \cdot (k\,\nabla T) = 0`],
  ['dx(dx(u.y))', raw`\frac{\partial^2 {u}_{y}}{\partial x^2}`],
  ['dr(u.theta) * etheta', raw`\frac{\partial {u}_{\theta}}{\partial r}\,\mathbf{e}_\theta`],
  ['dtheta(T) * er', raw`\frac{\partial T}{\partial \theta}\,\mathbf{e}_r`],
  ['dt(rho * T)', raw`\frac{\partial}{\partial t}(\rho\,T)`],
  ['lambda * exp(T)', raw`\lambda\,\mathrm{e}^{T}`],
  ['q₁ * k_eff * Omega2 * ey', raw`q_{1}\,k_{\text{eff}}\,\Omega_{2}\,\mathbf{e}_y`],
  ['2.5e-7 < x <= 1e6', raw`2.5 \times 10^{-7} < x \le 10^{6}`],
])('typesets %s', (text, latex) => expect(typeset(text)).toBe(latex));

it.each([
  ['a - (b - c)', 'a - (b - c)'],
  ['a + (b * c)', raw`a + b\,c`],
  ['a - -b', 'a - (-b)'],
  ['-(a + b) * c', raw`-(a + b)\,c`],
  ['a * -b', raw`a\,(-b)`],
  ['-a^2', '-{a}^{2}'],
  ['(-a)^2', '{(-a)}^{2}'],
  ['(a^b)^c', '{({a}^{b})}^{c}'],
  ['(a / b)^(c + 1)', raw`{(\frac{a}{b})}^{c + 1}`],
  ['(a + b) / c * d', raw`\frac{a + b}{c}\,d`],
  ['2 * 3', raw`2 \cdot 3`],
  ['2 * (1 / 3)', raw`2 \cdot \frac{1}{3}`],
  ['lap(a) * b', raw`(\nabla^2 a)\,b`],
  ['lap(a)^2', raw`{(\nabla^2 a)}^{2}`],
  ['grad(a^2)', raw`\nabla ({a}^{2})`],
  ['cross(a, cross(b, c))', raw`a \times (b \times c)`],
  ['(a < b) * c', raw`(a < b)\,c`],
])('keeps the meaning of %s', (text, latex) => expect(typeset(text)).toBe(latex));

it('writes ordinary derivatives without a domain', () => {
  expect(typeset("x'", { hasDomain: false })).toBe(raw`\frac{\mathrm{d} x}{\mathrm{d} t}`);
});

it("keeps the user's names as text, also where they hide a built-in one", () => {
  expect(typeset('frac + _a_b + constructor')).toBe(raw`\text{frac} + \text{\_a\_b} + \text{constructor}`);
  expect(typeset('lap(ex)', { declared: ['lap', 'ex'] })).toBe(raw`\text{lap}{(\text{ex})}`);
});

it('drops no operand of any function, however many it is given', () => {
  for (const name of BUILTINS.keys()) {
    for (const count of [0, 1, 2, 3, 4]) {
      const operands = ['A', 'B', 'C', 'D'].slice(0, count);
      expect(
        typeset(`${name}(${operands.join(', ')})^2`)
          .match(/[A-D]/g)
          ?.sort() ?? [],
      ).toEqual(operands);
    }
  }
});
