import { Fault, quote } from '../fault.ts';
import type { Face, Workspace } from '../meaning/workspace.ts';
import type { Row } from './by-parts.ts';
import { slopesIn, type FaceConditions } from './conditions.ts';

/** The components whose derivative across the face occurs in the boundary term of the row. */
export function slopesInRow(space: Workspace, row: Row, face: Face): number[] {
  return row.terms.flatMap(({ flux }) => slopesIn(space, flux[face.axis], face));
}

/**
 * For each face, the row that the value of each component replaces: its own, as a rule. But with ψ and dn(ψ) both
 * given and lap(ψ) in ψ's own row alone, that row must stay to take the slope, and the value replaces the row of ω.
 */
export function replacedRows(
  space: Workspace,
  rows: readonly Row[],
  faces: readonly FaceConditions[],
  names: readonly string[],
): Map<number, number>[] {
  const partners = faces.map((conditions) => partnersOn(space, rows, conditions));
  return faces.map(({ face, values }, index) => {
    const replaced = new Map([...values.keys()].map((component) => [component, component]));
    for (const [component, partner] of partners[index]) replaced.set(component, partner);

    // At a corner, one value must not replace two rows, so the exchange extends to the neighbouring faces.
    const neighbours = partners.filter((_, other) => faces[other].face.axis !== face.axis);
    for (const [component, partner] of neighbours.flatMap((pairs) => [...pairs])) {
      const statement = values.get(component);
      if (statement === undefined || replaced.get(component) === partner) continue;
      if (!values.has(partner)) {
        throw new Fault(
          statement.at,
          `On ${face.name}, ${quote(names[component])} needs a second condition, as it has on the neighbouring boundary.`,
          `Add a value of dn(${names[component]}) or of ${names[partner]}.`,
        );
      }
      replaced.set(component, partner).set(partner, component);
    }
    return replaced;
  });
}

function partnersOn(
  space: Workspace,
  rows: readonly Row[],
  { face, values, slopes }: FaceConditions,
): Map<number, number> {
  const partners = new Map<number, number>();
  for (const component of slopes.keys()) {
    if (!values.has(component)) continue;
    const takers = rows.filter((row) => slopesInRow(space, row, face).includes(component));
    const own = takers.find((row) => row.component === component);
    if (own === undefined || takers.some((row) => !values.has(row.component))) continue;

    const coupled = space
      .variablesOf(own.source)
      .flatMap((v) => (v.kind === 'field' && v.axes.length === 0 ? [v.component] : []));
    const isFree = (other: number): boolean =>
      !values.has(other) && !slopes.has(other) && ![...partners.values()].includes(other);
    const partner = rows.find(
      (row) => coupled.includes(row.component) && isFree(row.component) && slopesInRow(space, row, face).length > 0,
    );
    if (partner) partners.set(component, partner.component);
  }
  return partners;
}
