import type { Pattern } from '../element-matrix.ts';
import { jointsOf, type Joints } from './joints.ts';
import { costOfCut, Straightener } from './straighten.ts';

/** A node of the dissection tree, in postorder. */
export interface Piece {
  /** The children, or −1 in a leaf. */
  readonly left: number;
  readonly right: number;
  /** The first node of its subtree. */
  readonly first: number;
  /** In a leaf. */
  readonly elements: Int32Array;
}

/** Elements with no more unknowns than this between them share one front, since a front has a fixed cost. */
const LEAF_UNKNOWNS = 24;
/** The least share of the elements on either side of a cut. */
const BALANCE = 0.3;
/** A piece with fewer elements gains too little from a better cut. */
const WORTH_STRAIGHTENING = 64;
const NO_ELEMENTS = new Int32Array(0);

/**
 * Nested dissection. The elements are ordered by their centres along each axis, and of all cuts through these orders
 * the one that separates the fewest unknowns for its balance is taken. Counting unknowns rather than measuring
 * lengths makes that indifferent to grading and right for mixed orders. In large pieces the cuts are then
 * straightened, so that they follow the lines of an unstructured mesh and avoid its fine parts.
 */
export function dissect(pattern: Pattern): Piece[] {
  return new Dissection(pattern).pieces;
}

class Dissection {
  readonly pieces: Piece[] = [];
  /** By axis. Every piece is the same range in all of them. */
  private readonly orders: Int32Array[];
  private readonly joints: Joints;
  private readonly straightener: Straightener;
  /** By joint: the sweep that last met it, and at which position. */
  private readonly sweeps: Int32Array;
  private readonly positions: Int32Array;
  private sweepCount = 0;
  /** By position, how many more unknowns a cut after it separates than a cut before it. */
  private readonly changes: Int32Array;
  /** By element, whether it is left of the best cut so far, and of the one that is being tried. */
  private readonly onLeft: Uint8Array;
  private readonly trial: Uint8Array;

  constructor(pattern: Pattern) {
    const { elements } = pattern;
    const count = elements.length;
    this.joints = jointsOf(pattern);
    this.straightener = new Straightener(this.joints);
    this.sweeps = new Int32Array(this.joints.weights.length);
    this.positions = new Int32Array(this.joints.weights.length);
    this.trial = new Uint8Array(count);
    this.changes = new Int32Array(count);
    this.onLeft = new Uint8Array(count);
    this.orders = Array.from({ length: Math.max(1, elements[0]?.centre.length ?? 0) }, (_, axis) => {
      const keys = Float64Array.from(elements, ({ centre }) => centre[axis] ?? 0);
      return Int32Array.from(elements.keys()).sort((a, b) => keys[a] - keys[b] || a - b);
    });
    this.divide(0, count);
  }

  private divide(from: number, to: number): number {
    const first = this.pieces.length;
    if (to - from < 2 || !this.chooseCut(from, to)) {
      return this.pieces.push({ left: -1, right: -1, first, elements: this.orders[0].subarray(from, to) }) - 1;
    }
    const middle = this.partition(from, to);
    const [left, right] = [this.divide(from, middle), this.divide(middle, to)];
    return this.pieces.push({ left, right, first, elements: NO_ELEMENTS }) - 1;
  }

  /** Fills `onLeft`, unless the piece is small enough for a leaf. */
  private chooseCut(from: number, to: number): boolean {
    const { onLeft, trial } = this;
    const margin = Math.max(1, Math.floor(BALANCE * (to - from)));
    let lowest = Infinity;
    for (const order of this.orders) {
      if (this.sweep(order, from, to) <= LEAF_UNKNOWNS) return false;
      let [cost, best] = [Infinity, from];
      for (let middle = from + 1, separated = 0; middle <= to - margin; middle++) {
        separated += this.changes[middle - 1];
        const own = costOfCut(separated, middle - from, to - middle);
        if (middle >= from + margin && own < cost) [cost, best] = [own, middle];
      }
      for (let position = from; position < to; position++) trial[order[position]] = position < best ? 1 : 0;
      for (let before = Infinity; to - from >= WORTH_STRAIGHTENING && cost < 0.98 * before;) {
        [before, cost] = [cost, this.straightener.improve(order.subarray(from, to), trial, margin)];
      }
      if (cost >= lowest) continue;
      lowest = cost;
      for (let position = from; position < to; position++) onLeft[order[position]] = trial[order[position]];
    }
    return true;
  }

  /** Fills `changes`, and returns the number of unknowns in the piece. */
  private sweep(order: Int32Array, from: number, to: number): number {
    const { sweeps, positions, changes } = this;
    const {
      weights,
      byElement: { starts, items },
    } = this.joints;
    const sweep = ++this.sweepCount;
    let unknowns = 0;
    for (let position = from; position < to; position++) {
      const element = order[position];
      changes[position] = 0;
      for (let i = starts[element]; i < starts[element + 1]; i++) {
        const joint = items[i];
        if (sweeps[joint] === sweep) {
          changes[positions[joint]] += weights[joint];
          changes[position] -= weights[joint];
        } else unknowns += weights[joint];
        sweeps[joint] = sweep;
        positions[joint] = position;
      }
    }
    return unknowns;
  }

  /** Moves the elements left of the cut to the front of every order, keeping both sides sorted; returns where they end. */
  private partition(from: number, to: number): number {
    const { onLeft, changes: spare } = this;
    let middle = from;
    for (let position = from; position < to; position++) middle += onLeft[this.orders[0][position]];
    for (const order of this.orders) {
      for (let position = from, left = from, right = middle; position < to; position++) {
        spare[onLeft[order[position]] ? left++ : right++] = order[position];
      }
      for (let position = from; position < to; position++) order[position] = spare[position];
    }
    return middle;
  }
}
