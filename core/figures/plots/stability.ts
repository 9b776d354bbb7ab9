import { isCritical } from '../chart/states.ts';
import type { State } from '../chart/states.ts';

export type Stability = 'stable' | 'unstable' | 'unknown';

export interface Stretch {
  readonly stability: Stability;
  /** It shares its last state with the next stretch. */
  readonly states: State[];
}

/** How many eigenvalues may cross at a state. A wave's operator may be complex, and its eigenvalues then have no conjugates. */
function crossings(state: State): number[] {
  if (!isCritical(state)) return [0];
  const sizes = state.type !== 'hopf' ? [1] : state.eigenvalue ? [1, 2] : [2];
  return sizes.map((size) => size * (state.multiplicity ?? 1));
}

/** The counts of unstable eigenvalues that `count` may have become beyond these states. */
function countsBeyond(count: number, states: readonly State[]): number[] {
  return states.reduce(
    (counts, state) =>
      [...new Set(counts.flatMap((n) => crossings(state).flatMap((size) => [n - size, n + size])))].filter(
        (n) => n >= 0,
      ),
    [count],
  );
}

/** Of the piece from `states[index]` to the next state, from the steps on either side and the points between. */
function stabilityAfter(states: readonly State[], index: number): Stability {
  const sides = [-1, 1].flatMap((direction) => {
    const passed: State[] = [];
    let at = direction < 0 ? index : index + 1;
    for (; states[at]?.kind === 'point'; at += direction) passed.unshift(states[at]);
    const count = states[at]?.unstable;
    return count === undefined ? [] : [{ isDirect: !passed.some(isCritical), counts: countsBeyond(count, passed) }];
  });
  const direct = sides.filter(({ isDirect }) => isDirect);
  const possible = sides.flatMap(({ counts }) => counts).filter((n) => sides.every(({ counts }) => counts.includes(n)));
  const counts = direct.length > 0 ? direct.flatMap((side) => side.counts) : possible;
  const verdicts = new Set(counts.map((count): Stability => (count > 0 ? 'unstable' : 'stable')));
  return verdicts.size === 1 ? [...verdicts][0] : 'unknown';
}

/** Cuts a branch where its stability changes, which is at its points. */
export function stretchesOf(branch: readonly State[]): Stretch[] {
  // The count of a step that sits on a critical point belongs to neither side.
  const critical = new Set(branch.filter(isCritical).map(({ position }) => position));
  const states = branch.filter(({ kind, position }) => kind !== 'step' || !critical.has(position));
  const stretches: Stretch[] = [];
  for (let index = 0; index + 1 < states.length; index++) {
    const stability = stabilityAfter(states, index);
    if (stretches.at(-1)?.stability !== stability) stretches.push({ stability, states: [states[index]] });
    stretches[stretches.length - 1].states.push(states[index + 1]);
  }
  return stretches;
}
