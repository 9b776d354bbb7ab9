import type { Joints } from './joints.ts';

/** How many moves in a row may fail to give a better cut. */
const PATIENCE = 40;
/** A joint of more elements, as a multiplier's is, does not make them neighbours. */
const CROWD = 40;

/** What a cut costs: the unknowns that it separates, for its balance. */
export const costOfCut = (separated: number, left: number, right: number): number => (separated + 1) / (left * right);

/**
 * Improves a cut as Fiduccia and Mattheyses do: moves across it, one by one, the elements that shorten it most or
 * lengthen it least, and then returns to the best cut that it met.
 */
export class Straightener {
  private readonly joints: Joints;
  /** At [2 · joint + side], how many of the joint's elements in the piece are on that side. */
  private readonly counts: Int32Array;
  /** By element: by how much its move would shorten the cut, and whether it is fixed (0), free (1) or on the cut (2). */
  private readonly gains: Int32Array;
  private readonly states: Uint8Array;

  constructor(joints: Joints) {
    this.joints = joints;
    this.counts = new Int32Array(2 * joints.weights.length);
    this.gains = new Int32Array(joints.byElement.starts.length);
    this.states = new Uint8Array(this.gains.length);
  }

  /** Changes `sides`, leaving at least `margin` of the piece's elements on each, and returns the cost. */
  improve(piece: Int32Array, sides: Uint8Array, margin: number): number {
    const { counts, gains, states } = this;
    const { starts, items } = this.joints.byElement;
    const sizes = [0, 0];
    const cutJoints: number[] = [];
    for (const element of piece) {
      const side = sides[element];
      sizes[side]++;
      states[element] = 1;
      for (let i = starts[element]; i < starts[element + 1]; i++) {
        if (counts[2 * items[i] + side]++ === 0 && counts[2 * items[i] + 1 - side] > 0) cutJoints.push(items[i]);
      }
    }
    const candidates: number[] = [];
    for (const joint of cutJoints) this.review(joint, sides, candidates);
    let separated = cutJoints.reduce((sum, joint) => sum + this.joints.weights[joint], 0);
    let [lowest, kept] = [costOfCut(separated, sizes[0], sizes[1]), 0];
    const moves: number[] = [];
    while (moves.length < kept + PATIENCE) {
      // Among equals the latest wins, so that a row that has begun to move is finished.
      let best = -1;
      for (const element of candidates) {
        if (states[element] === 0 || sizes[sides[element]] <= margin) continue;
        if (best < 0 || gains[element] >= gains[best]) best = element;
      }
      if (best < 0) break;
      const side = sides[best];
      sides[best] = 1 - side;
      states[best] = 0;
      sizes[side]--;
      sizes[1 - side]++;
      separated -= gains[best];
      for (let i = starts[best]; i < starts[best + 1]; i++) {
        counts[2 * items[i] + side]--;
        counts[2 * items[i] + 1 - side]++;
      }
      for (let i = starts[best]; i < starts[best + 1]; i++) this.review(items[i], sides, candidates);
      moves.push(best);
      const cost = costOfCut(separated, sizes[0], sizes[1]);
      if (cost < lowest) [lowest, kept] = [cost, moves.length];
    }
    for (const element of moves.slice(kept)) sides[element] ^= 1;
    for (const element of piece) {
      states[element] = 0;
      for (let i = starts[element]; i < starts[element + 1]; i++) counts[2 * items[i]] = counts[2 * items[i] + 1] = 0;
    }
    return lowest;
  }

  /** Makes candidates of a joint's free elements, and renews their gains. */
  private review(joint: number, sides: Uint8Array, candidates: number[]): void {
    const { counts, states } = this;
    const { weights, byElement, elements } = this.joints;
    if (elements.starts[joint + 1] - elements.starts[joint] > CROWD) return;
    for (let k = elements.starts[joint]; k < elements.starts[joint + 1]; k++) {
      const element = elements.items[k];
      if (states[element] === 0) continue;
      if (states[element] === 1) candidates.push(element);
      states[element] = 2;
      let gain = 0;
      for (let i = byElement.starts[element]; i < byElement.starts[element + 1]; i++) {
        const own = byElement.items[i];
        if (counts[2 * own + 1 - sides[element]] > 0) gain += weights[own];
        if (counts[2 * own + sides[element]] > 1) gain -= weights[own];
      }
      this.gains[element] = gain;
    }
  }
}
