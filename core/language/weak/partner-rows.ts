import { Fault, quote } from '../fault.ts';
import { ACROSS, outflow, type Face } from '../meaning/faces.ts';
import type { Workspace } from '../meaning/workspace.ts';
import type { Row } from './by-parts.ts';
import { isFree, slopesIn, type FaceConditions } from './conditions.ts';

/** The components whose derivative across the face occurs in the boundary term of the row. */
export function slopesInRow(space: Workspace, row: Row, face: Face): number[] {
  return row.terms.flatMap(({ flux }) => slopesIn(space, outflow(face, flux, space.axes.length), face));
}

/**
 * The components whose value replaces another row than their own, with that row. With ψ and dn(ψ) both given, and
 * lap(ψ) in ψ's own row alone, that row must stay to take the slope, and the value replaces the row of ω.
 */
export function partnerRows(space: Workspace, rows: readonly Row[], conditions: FaceConditions): Map<number, number> {
  const { face, values, slopes } = conditions;
  const partners = new Map<number, number>();
  for (const component of slopes.keys()) {
    if (!values.has(component)) continue;
    space.visit(rows.length);
    const takers = rows.filter((row) => slopesInRow(space, row, face).includes(component));
    const own = takers.find((row) => row.component === component);
    if (own === undefined || takers.some((row) => !values.has(row.component))) continue;

    const coupled = space
      .variablesOf(own.source)
      .flatMap((v) => (v.kind === 'field' && v.axes.length === 0 ? [v.component] : []));
    const available = coupled.filter((other) => isFree(other, conditions) && ![...partners.values()].includes(other));
    const partner = rows.find((row) => available.includes(row.component) && slopesInRow(space, row, face).length > 0);
    if (partner) partners.set(component, partner.component);
  }
  return partners;
}

/** Where a face with ψ alone met one on which ψ replaces ω's row, the value would stand in both rows of the corner. */
export function checkCorners(
  faces: readonly FaceConditions[],
  partners: readonly ReadonlyMap<number, number>[],
  names: readonly string[],
): void {
  faces.forEach(({ face, values }, index) => {
    const neighbours = partners.filter(
      (_, other) => faces[other].face.axis !== face.axis && faces[other].face.axis !== ACROSS && face.axis !== ACROSS,
    );
    for (const [component, partner] of neighbours.flatMap((pairs) => [...pairs])) {
      const statement = values.get(component);
      if (statement === undefined || partners[index].has(component) || values.has(partner)) continue;
      throw new Fault(
        statement.at,
        `On ${face.name}, ${quote(names[component])} needs a second condition, as it has on the neighbouring boundary.`,
        `Add a value of dn(${names[component]}) or of ${names[partner]}.`,
      );
    }
  });
}
