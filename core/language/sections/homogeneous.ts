import { entriesOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import type { Homogeneous } from '../model.ts';
import { parseExpression } from '../syntax/parse.ts';

export interface DeclaredDirection {
  readonly name: string;
  readonly value: Tree;
}

const GIVEN = BANS.position.map((ban) => ({ ...ban, message: 'A wavenumber may depend on parameters only.' }));

/** The homogeneous directions of a domain with these axes, in the order of a vector's components. */
export function declareHomogeneous(tree: Tree | undefined, axes: readonly string[]): DeclaredDirection[] {
  const open = (axes[0] === 'r' ? ['theta', 'z'] : ['x', 'y', 'z']).filter((name) => !axes.includes(name));
  const example = open.length > 0 ? `Write 'homogeneous: { ${open[0]}: k }'.` : undefined;
  if (tree && tree.kind !== 'mapping')
    throw new Fault(tree.at, 'Expected each direction with its wavenumber.', example);
  const declared: DeclaredDirection[] = [];
  for (const { key, value } of entriesOf(tree, "'homogeneous'")) {
    const name = key.text === 'θ' ? 'theta' : key.text;
    if (declared.some((other) => other.name === name)) throw new Fault(key.at, `${quote(key.text)} is given twice.`);
    if (axes.includes(name)) {
      throw new Fault(
        key.at,
        `The domain extends along ${name}, so that is not homogeneous.`,
        'Name it in one place only.',
      );
    }
    if (!open.includes(name)) {
      const choice =
        open.length > 0 ? `This one can have ${open.join(' and ')}.` : 'All three directions are axes of it.';
      const suggestion = name === 'theta' ? 'That needs a cylindrical domain, with the axis r.' : choice;
      throw new Fault(
        key.at,
        `${quote(key.text)} is no direction that the domain can be homogeneous along.`,
        suggestion,
      );
    }
    declared.push({ name, value });
  }
  return declared.sort((a, b) => open.indexOf(a.name) - open.indexOf(b.name));
}

export function readWavenumbers(evaluator: Evaluator, declared: readonly DeclaredDirection[]): Homogeneous[] {
  return declared.map(({ name, value }) => ({
    name,
    wavenumber: scalarOf(evaluator.value(parseExpression(value), GIVEN), value.at),
  }));
}
