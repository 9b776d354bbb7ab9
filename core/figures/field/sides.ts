import type { FieldView } from '../../studies/views/types.ts';

/** The tangent of the angle below which two pieces count as one straight line. */
const STRAIGHT = 1e-4;

/** The elements' edges as x₁, y₁, x₂, y₂ each. A straight side becomes one piece, however finely it is sampled. */
export function elementSides({ positions, edges }: Pick<FieldView, 'positions' | 'edges'>): Float32Array {
  const segments: number[] = [];
  const endingAt = new Int32Array(positions.length / 2).fill(-1);
  for (let i = 0; i < edges.length; i += 2) {
    const x = positions[2 * edges[i]];
    const y = positions[2 * edges[i] + 1];
    const toX = positions[2 * edges[i + 1]];
    const toY = positions[2 * edges[i + 1] + 1];
    let open = endingAt[edges[i]];
    if (open >= 0 && goesOn(x - segments[open], y - segments[open + 1], toX - x, toY - y)) endingAt[edges[i]] = -1;
    else open = segments.push(x, y, x, y) - 4;
    segments[open + 2] = toX;
    segments[open + 3] = toY;
    endingAt[edges[i + 1]] = open;
  }
  return new Float32Array(segments);
}

function goesOn(ax: number, ay: number, bx: number, by: number): boolean {
  return Math.abs(ax * by - ay * bx) < STRAIGHT * (ax * bx + ay * by);
}
