/** Turns names and expressions into labels, in which mathematics stands between dollar signs. */
import { verbatim } from '../../language/document/tree.ts';
import { Fault } from '../../language/fault.ts';
import { latexOf } from '../../language/latex.ts';
import { parseExpression } from '../../language/syntax/parse.ts';
import type { StudyResult } from '../../studies/result.ts';
import type { Disturbance, ModelFacts } from '../../studies/views/types.ts';
import { shortNumber } from '../chart/ticks.ts';
import { SHAPE_NAMES, shapeOf } from '../field/shapes.ts';

type Names = Pick<ModelFacts, 'axes' | 'fields' | 'parameters'>;

const NO_NAMES: Names = { axes: [], fields: [], parameters: [] };
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const NAME = /^\p{L}[\p{L}\d_]*$/u;

/** Prints as it is. */
export const asText = (text: string): string => text.replace(/[\\$]/g, '\\$&');

/** Null if it is no expression, or needs more than a label can hold. */
function texOf(expression: string, { axes, fields, parameters }: Names): string | null {
  const notation = {
    declared: new Set([...parameters, ...fields.map(({ name }) => name)]),
    vectors: new Set(fields.filter(({ kind }) => kind === 'vector').map(({ name }) => name)),
    hasDomain: axes.length > 0,
  };
  try {
    const tex = latexOf(parseExpression(verbatim(expression, 0)), notation)
      .replace(/\\text\{stream\}\{\\left\(\\mathbf\{\w+\}\\right\)\}/g, notation.vectors.size > 1 ? '$&' : '\\psi')
      .replace(/\\text\{([A-Za-z\d]+)\}/g, '\\mathrm{$1}')
      .replace(/^\\frac\{(\\partial(?:[^{}]|\{[^{}]*\})*)\}\{(\\partial[^{}]*)\}$/, '$1/$2');
    return /\\(begin|mathsf)/.test(tex) ? null : tex;
  } catch (error) {
    if (error instanceof Fault) return null;
    throw error;
  }
}

/** Symbols such as `lambda`, `Re`, `q2` and `u_max` become mathematics. Words stay text. */
export function nameLabel(name: string, names: Names = NO_NAMES): string {
  const tex = NAME.test(name) ? texOf(name, names) : null;
  return tex === null || /^\\mathrm\{\w{3}|\\text/.test(tex) ? asText(name) : `$${tex}$`;
}

/** `title` may be a length, as `|u|`. A prime marks a disturbance, and a dagger an adjoint. */
export function expressionLabel(title: string, names: Names, disturbance: Disturbance = {}): string {
  const shape = shapeOf(disturbance);
  const inner = /^\|(.*)\|$/s.exec(title)?.[1];
  const expression = (inner ?? title).trim();
  if (NAME.test(title) && !shape) return nameLabel(title, names);
  const tex = texOf(expression, names);
  if (tex === null) return asText(title);
  const isSymbol = tex === '\\psi' || /^[\p{L}\w.]+$/u.test(expression);
  const [direct, adjoint] = ['prime', 'dagger'].map((sign) => `${isSymbol ? tex : `(${tex})`}^{\\${sign}}`);
  if (shape === 'sensitivity') return `$|${adjoint}|\\,|${direct}|$`;
  const marked = !shape ? tex : shape === 'adjoint' ? adjoint : direct;
  return inner === undefined ? `$${marked}$` : `$|${marked}|$`;
}

/** Of a number as `shortNumber` writes it, without dollar signs. */
function numberTex(text: string): string {
  const exponent = (power: string): string =>
    power.replace(/./g, (c) => (c === '⁻' ? '-' : `${SUPERSCRIPTS.indexOf(c)}`));
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/, (power) => `^{${exponent(power)}}`)
    .replace('×', '\\times ')
    .replace('−', '-');
}

/** A list such as `steady, Pr = 0.7`. */
export function settingsLabel(text: string): string {
  const typeset = (part: string): string => {
    const [, name, value] = /^(\p{L}[\p{L}\d_]*) = ([−\d-][\d.×⁻⁰¹²³⁴-⁹]*)$/u.exec(part) ?? [];
    if (!name) return asText(part);
    const label = nameLabel(name);
    return label.startsWith('$') ? `${label.slice(0, -1)} = ${numberTex(value)}$` : `${label} = $${numberTex(value)}$`;
  };
  return text.split(', ').map(typeset).join(', ');
}

/** Says which of a gain's two shapes a panel shows, since their labels are alike. */
export function shapeTitle({ mode, shape }: Disturbance, { time, frequency }: StudyResult): string | undefined {
  if (mode || !shape) return undefined;
  const [name, value] = time === undefined ? ['omega', frequency] : ['t', shape === 'optimal' ? 0 : time];
  return settingsLabel(`${SHAPE_NAMES[shape]}, ${name} = ${shortNumber(value ?? 0, 4)}`);
}

export const partLabel = (part: 'Re' | 'Im', symbol = '\\lambda'): string => `$\\mathrm{${part}}\\,${symbol}$`;
