import type { Pattern } from '../element-matrix.ts';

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
const NO_ELEMENTS = new Int32Array(0);

/**
 * Nested dissection. The elements are ordered by their centres along each axis, and of all cuts through these orders
 * the one that separates the fewest unknowns for its balance is taken. Counting unknowns rather than measuring
 * lengths makes that indifferent to grading and right for mixed orders.
 */
export function dissect(pattern: Pattern): Piece[] {
  return new Dissection(pattern).pieces;
}

class Dissection {
  readonly pieces: Piece[] = [];
  /** By axis. Every piece is the same range in all of them. */
  private readonly orders: Int32Array[];
  /** By element: where its list in `shared` starts, and how many unknowns it has to itself. */
  private readonly starts: Int32Array;
  private readonly privateCounts: Int32Array;
  private readonly shared: Int32Array;
  /** By unknown: the sweep that last met it, and at which position. */
  private readonly sweeps: Int32Array;
  private readonly positions: Int32Array;
  private sweepCount = 0;
  /** By position, how many more unknowns a cut after it separates than a cut before it. */
  private readonly changes: Int32Array;
  private readonly onLeft: Uint8Array;

  constructor({ size, elements }: Pattern) {
    const count = elements.length;
    const meetings = new Int32Array(size);
    let total = 0;
    for (const { unknowns } of elements) {
      for (const group of unknowns) for (let i = 0; i < group.length; i++, total++) meetings[group[i]]++;
    }
    this.starts = new Int32Array(count + 1);
    this.privateCounts = new Int32Array(count);
    this.shared = new Int32Array(total);
    elements.forEach(({ unknowns }, e) => {
      let end = this.starts[e];
      for (const group of unknowns) {
        for (let i = 0; i < group.length; i++) {
          if (meetings[group[i]] > 1) this.shared[end++] = group[i];
          else this.privateCounts[e]++;
        }
      }
      this.starts[e + 1] = end;
    });
    this.sweeps = new Int32Array(size);
    this.positions = new Int32Array(size);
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
    const cut = to - from > 1 ? this.bestCut(from, to) : undefined;
    if (!cut) return this.pieces.push({ left: -1, right: -1, first, elements: this.orders[0].subarray(from, to) }) - 1;
    this.partition(cut.order, from, cut.middle, to);
    const [left, right] = [this.divide(from, cut.middle), this.divide(cut.middle, to)];
    return this.pieces.push({ left, right, first, elements: NO_ELEMENTS }) - 1;
  }

  /** Nothing if the piece is small enough for a leaf. */
  private bestCut(from: number, to: number): { order: Int32Array; middle: number } | undefined {
    const margin = Math.max(1, Math.floor(BALANCE * (to - from)));
    let best: { order: Int32Array; middle: number } | undefined;
    let lowest = Infinity;
    for (const order of this.orders) {
      if (this.sweep(order, from, to) <= LEAF_UNKNOWNS) return undefined;
      for (let middle = from + 1, separated = 0; middle <= to - margin; middle++) {
        separated += this.changes[middle - 1];
        const cost = (separated + 1) / ((middle - from) * (to - middle));
        if (middle < from + margin || cost >= lowest) continue;
        lowest = cost;
        best = { order, middle };
      }
    }
    return best;
  }

  /** Fills `changes`, and returns the number of unknowns in the piece. */
  private sweep(order: Int32Array, from: number, to: number): number {
    const { starts, shared, sweeps, positions, changes } = this;
    const sweep = ++this.sweepCount;
    let unknowns = 0;
    for (let position = from; position < to; position++) {
      const element = order[position];
      unknowns += this.privateCounts[element];
      changes[position] = 0;
      for (let i = starts[element]; i < starts[element + 1]; i++) {
        const unknown = shared[i];
        if (sweeps[unknown] === sweep) {
          changes[positions[unknown]]++;
          changes[position]--;
        } else unknowns++;
        sweeps[unknown] = sweep;
        positions[unknown] = position;
      }
    }
    return unknowns;
  }

  /** Moves the elements before the cut to the front of the other orders too, keeping both sides sorted. */
  private partition(chosen: Int32Array, from: number, middle: number, to: number): void {
    const { onLeft, changes: spare } = this;
    for (let position = from; position < to; position++) onLeft[chosen[position]] = position < middle ? 1 : 0;
    for (const order of this.orders) {
      for (let position = from, left = from, right = middle; position < to; position++) {
        spare[onLeft[order[position]] ? left++ : right++] = order[position];
      }
      for (let position = from; position < to; position++) order[position] = spare[position];
    }
  }
}
