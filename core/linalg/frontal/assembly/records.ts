// The state of a factorisation in the heap. ../factors.ts writes Factors and ../plan.ts the tree.
import { item, Matrix, Pattern } from '../../tensor/assembly/records';

/** A node of the dissection tree. Nodes are numbered in postorder. */
@unmanaged
export class Node {
  /** The children, or −1 in a leaf. */
  left: i32;
  right: i32;
  /** Where its list starts in `Tree.lists`: the unknowns it eliminates, those it passes on, then its elements. */
  start: i32;
  owned: i32;
  passed: i32;
  elements: i32;
}

/** The nodes of one task: a whole subtree or a single node. */
@unmanaged
export class Range {
  first: i32;
  last: i32;
}

@unmanaged
export class Tree {
  nodeCount: i32;
  nodes: usize;
  lists: usize;
  /** By unknown, the node that eliminates it unless it is delayed. */
  owners: usize;
}

/** The rows or the columns of a front, with the factor that belongs to them: L or Uᵀ. */
@unmanaged
export class Side {
  /** Global indices, pivots first. */
  labels: usize;
  /** For those after the pivots, their places in the parent's front. */
  places: usize;
  trapezoid: usize;
  /** Where the trapezoid lies in the overflow store, if the factors have one. */
  stashed: f64;
}

@unmanaged
export class Front {
  left: i32;
  right: i32;
  order: i32;
  pivots: i32;
  delayed: i32;
  /** The Schur complement, until the parent has taken it. */
  contribution: usize;
  /** The front's share of the vector being solved for. Its block also holds the labels and places. */
  vector: usize;
  /** The block that holds both trapezoids. */
  storage: usize;

  /** The two sides follow the record. */
  side(columns: bool): Side {
    return item<Side>(changetype<usize>(this) + offsetof<Front>(), columns ? 1 : 0);
  }
}

export const FRONT_BYTES: usize = offsetof<Front>() + 2 * offsetof<Side>();

/** One of the matrices A and B, with its weight in A − σB. */
@unmanaged
export class Operand {
  matrix: Matrix;
  /** Has the elements of the factors' pattern, but its own replaced rows. */
  pattern: Pattern;
  /** Points to the real and imaginary parts. */
  weight: usize;
  /** Its entries by the node that takes them: the first of each node, then the next of each entry; −1 ends a list. */
  entryLists: usize;
}

@unmanaged
export class Factors {
  complex: i32;
  size: i32;
  nodeCount: i32;
  /** The overflow store for the trapezoids, or −1 to keep them in the heap. */
  store: i32;
  // These four are valid only while factoring.
  pattern: Pattern;
  tree: Tree;
  operandCount: i32;
  operands: usize;
  /** The factors are those of diag(rowScales)·(A − σB)·diag(columnScales). */
  rowScales: usize;
  columnScales: usize;
  fronts: usize;

  front(index: i32): Front {
    return changetype<Front>(this.fronts + FRONT_BYTES * index);
  }

  operand(index: i32): Operand {
    return item<Operand>(this.operands, index);
  }
}
