import { Fault, quote } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { evaluateSides } from '../meaning/sides.ts';
import { describeShape, hasShape } from '../meaning/tensor.ts';
import { HOLDS } from '../meaning/workspace.ts';
import type { NumberEquation } from '../model.ts';
import { parseEquation } from '../syntax/parse.ts';
import { splitRow, type Blame, type Row } from '../weak/by-parts.ts';
import type { DeclaredField } from './declarations.ts';

export interface Equations {
  readonly rows: readonly Row[];
  readonly numberEquations: readonly NumberEquation[];
}

export function readEquations(evaluator: Evaluator, fields: readonly DeclaredField[]): Equations {
  const { space } = evaluator;
  const rows: Row[] = [];
  const numberEquations: NumberEquation[] = [];
  for (const { name, kind, shape, components, equation: entry } of fields) {
    const equation = parseEquation(entry.value, `dt(${name}) = -${name}`);
    const { residual } = evaluateSides(evaluator, equation, kind === 'number' ? BANS.numberEquation : BANS.equation);
    const blame: Blame = (faulty) => evaluator.blame(equation.whole, faulty);
    if (!residual.items.every((e) => space.holds(e, HOLDS.field | HOLDS.number | HOLDS.functional))) {
      const part = residual.items.length > 1 ? 'A component of the' : 'The';
      throw new Fault(equation.whole.at, `${part} equation of ${quote(name)} involves no field.`);
    }
    if (!hasShape(residual, shape)) {
      const message = `${quote(name)} is ${describeShape(shape)}, but its equation is ${describeShape(residual.shape)}.`;
      throw new Fault(equation.whole.at, message, "Check its kind under 'fields'.");
    }
    residual.items.forEach((e, i) => {
      if (kind === 'pressure' && space.holds(e, HOLDS.divergence)) {
        throw new Fault(
          blame((part) => space.holds(part, HOLDS.divergence)),
          'The equation of a pressure cannot hold second derivatives or pressure gradients.',
          "It is usually div(u) = 0. For any other, declare the field as 'scalar'.",
        );
      }
      if (kind === 'number') numberEquations.push({ component: components[i], residual: e });
      else rows.push(splitRow(space, components[i], e, blame));
    });
  }
  return { rows, numberEquations };
}
