import { Fault } from '../fault.ts';
import type { Syntax } from '../syntax/syntax.ts';
import type { Invocation } from './builtin.ts';
import type { Tensor } from './tensor.ts';
import { HOLDS } from './workspace.ts';

/** Something that an expression must not hold in the place where it stands. */
export interface Ban {
  readonly bits: number;
  readonly message: string;
  readonly suggestion?: string;
}

const STATE = HOLDS.field | HOLDS.number | HOLDS.functional | HOLDS.stream;

const NOISE: Ban = { bits: HOLDS.noise, message: "noise() serves only in 'start'." };
const NORMAL: Ban = {
  bits: HOLDS.normal,
  message: 'dn and normal have a meaning only on a boundary.',
  suggestion: 'Use them in a boundary condition, or as in integral(dn(T), xmin).',
};
const STREAM: Ban = {
  bits: HOLDS.stream | HOLDS.streamFunctional,
  message: 'stream(…) serves only in measures, marks and stops.',
};
const VARYING: Ban = {
  bits: HOLDS.coordinate | HOLDS.field | HOLDS.stream,
  message: 'This varies over the domain, but a single number is needed.',
  suggestion: 'Reduce it with integral(…), mean(…), max(…), min(…) or at(…).',
};
const NOT_GIVEN = STATE | HOLDS.coordinate | HOLDS.time | HOLDS.noise | HOLDS.normal;

/** By the place where an expression stands. */
export const BANS = {
  constant: [
    { bits: NOT_GIVEN, message: 'A constant is needed here.' },
    {
      bits: HOLDS.parameter,
      message: 'A constant is needed here, and a parameter can change.',
      suggestion: "Write the number. What follows from parameters belongs under 'definitions'.",
    },
  ],
  position: [{ bits: NOT_GIVEN, message: 'A position may depend on parameters only.' }],
  start: [NORMAL, { bits: STATE, message: 'A first guess may depend on coordinates and parameters, not on fields.' }],
  equation: [NOISE, NORMAL, STREAM],
  numberEquation: [NOISE, NORMAL, STREAM, VARYING],
  condition: [NOISE, STREAM],
  measure: [NOISE, NORMAL, VARYING, { bits: HOLDS.rate, message: 'A measure cannot hold a time derivative.' }],
  norm: [
    NOISE,
    NORMAL,
    { bits: HOLDS.divergence, message: 'A norm may hold first derivatives only, and none of a pressure.' },
    {
      bits: HOLDS.functional | HOLDS.stream | HOLDS.rate | HOLDS.time,
      message: 'A norm is a density, in the fields, their gradients, the coordinates and the parameters.',
      suggestion: 'It is integrated over the domain for you: write dot(u, u), not integral(dot(u, u)).',
    },
  ],
  interior: [NOISE, NORMAL],
  boundary: [NOISE],
} satisfies Record<string, readonly Ban[]>;

/** The value of `syntax`, unless it holds something banned; the fault then points at the part that brings it in. */
export function evaluateWithout(
  { space, evaluate, blame }: Omit<Invocation, 'call'>,
  syntax: Syntax,
  bans: readonly Ban[],
): Tensor {
  const value = evaluate(syntax);
  const ban = bans.find(({ bits }) => value.items.some((e) => space.holds(e, bits)));
  if (ban === undefined) return value;
  const at = blame(syntax, (e) => space.holds(e, ban.bits));
  throw new Fault(at, ban.message, ban.suggestion);
}
