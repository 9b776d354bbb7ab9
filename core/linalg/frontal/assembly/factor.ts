// The numerical factorisation, front by front: assemble, eliminate, store.
import { allocate, allocateZeros, release, Scratch, scratch, seeGrowth, trimScratch } from '../../dense/assembly/heap';
import { stash } from '../../dense/assembly/host';
import { partialLu } from '../../dense/assembly/lu';
import { at, get, put } from '../../dense/assembly/scalar';
import { packTrapezoid, trapezoidLength } from '../../dense/assembly/trapezoid';
import { item } from '../../tensor/assembly/records';
import { addContribution, addElement, addEntries, beginFront, notePlaces, placeChild } from './assemble';
import { equilibrate } from './equilibrate';
import { Factors, Front, FRONT_BYTES, Node, Operand, Range } from './records';

/** An entry goes to the first node that owns its row or its column; that front holds both. */
function listEntries(factors: Factors, operand: Operand): void {
  const matrix = operand.matrix;
  const owners = factors.tree.owners;
  const first = operand.entryLists;
  const next = at<i32>(first, factors.nodeCount);
  memory.fill(first, 255, 4 * factors.nodeCount);
  for (let e = matrix.entryCount - 1; e >= 0; e--) {
    const node = min(get<i32>(owners, get<i32>(matrix.rows, e)), get<i32>(owners, get<i32>(matrix.columns, e)));
    put<i32>(next, e, get<i32>(first, node));
    put<i32>(first, node, e);
  }
}

/** What precedes the fronts. Returns false if the matrix is not finite. */
export function prepareFactors(factors: Factors): bool {
  factors.fronts = allocateZeros(<f64>FRONT_BYTES * factors.nodeCount);
  for (let o = 0; o < factors.operandCount; o++) listEntries(factors, factors.operand(o));
  return equilibrate(factors);
}

function copyLabels(from: usize, count: i32, to: usize): usize {
  for (let i = 0; i < count; i++) put<i32>(to, i, get<i32>(from, i));
  return at<i32>(to, count);
}

function copyDelayed(child: Front, columns: bool, to: usize): usize {
  return copyLabels(at<i32>(child.side(columns).labels, child.pivots), child.delayed, to);
}

/** Lists the front's rows and columns: its own, those its children delayed, and those it passes on. */
function labelFront<T>(factors: Factors, node: Node, front: Front): void {
  const list = at<i32>(factors.tree.lists, node.start);
  const inherited = node.left < 0 ? 0 : factors.front(node.left).delayed + factors.front(node.right).delayed;
  const order = node.owned + inherited + node.passed;
  front.left = node.left;
  front.right = node.right;
  front.order = order;
  front.vector = allocate(<f64>order * <f64>(sizeof<T>() + 16));
  for (let s = 0; s < 2; s++) {
    const side = front.side(s == 1);
    side.labels = at<i32>(at<T>(front.vector, order), 2 * s * order);
    side.places = at<i32>(side.labels, order);
    let to = copyLabels(list, node.owned, side.labels);
    if (inherited) {
      to = copyDelayed(factors.front(node.left), s == 1, to);
      to = copyDelayed(factors.front(node.right), s == 1, to);
    }
    copyLabels(at<i32>(list, node.owned), node.passed, to);
  }
}

function absorbChild<T>(child: Front): void {
  addContribution<T>(child);
  release(child.contribution);
  child.contribution = 0;
}

function storeFront<T>(factors: Factors, front: Front, matrix: usize): void {
  const order = front.order;
  const pivots = front.pivots;
  const bytes = <usize>trapezoidLength(order, pivots) * sizeof<T>();
  if (factors.store < 0) front.storage = allocate(2 * <f64>bytes);
  for (let s = 0; s < 2; s++) {
    const side = front.side(s == 1);
    side.trapezoid = factors.store < 0 ? front.storage + bytes * s : scratch(Scratch.Staged, <f64>bytes);
    packTrapezoid<T>(matrix, order, pivots, s == 1, side.trapezoid);
    if (factors.store >= 0) side.stashed = stash(factors.store, side.trapezoid, bytes);
  }
  const rest = order - pivots;
  front.contribution = allocate(<f64>rest * <f64>rest * <f64>sizeof<T>());
  for (let j = 0; j < rest; j++) {
    const from = at<T>(matrix, pivots + (pivots + j) * order);
    const to = at<T>(front.contribution, j * rest);
    if (rest > 32) memory.copy(to, from, <usize>rest * sizeof<T>());
    else for (let i = 0; i < rest; i++) put<T>(to, i, get<T>(from, i));
  }
}

function factorFront<T>(factors: Factors, index: i32): void {
  const node = item<Node>(factors.tree.nodes, index);
  const front = factors.front(index);
  labelFront<T>(factors, node, front);
  const matrix = beginFront<T>(factors, front);
  const elements = at<i32>(factors.tree.lists, node.start + node.owned + node.passed);
  for (let o = 0; o < factors.operandCount; o++) {
    for (let e = 0; e < node.elements; e++) addElement<T>(factors, factors.operand(o), get<i32>(elements, e));
    addEntries<T>(factors, factors.operand(o), index);
  }
  if (node.left >= 0) {
    absorbChild<T>(factors.front(node.left));
    absorbChild<T>(factors.front(node.right));
  }
  const summed = front.order - node.passed;
  front.pivots = partialLu<T>(matrix, front.order, summed, front.side(false).labels, front.side(true).labels);
  front.delayed = summed - front.pivots;
  storeFront<T>(factors, front, matrix);
  if (node.left >= 0) {
    // Pivoting has moved rows and columns, and the solves need their final places.
    notePlaces(factors, front);
    placeChild(factors.front(node.left));
    placeChild(factors.front(node.right));
  }
}

/** Factors the fronts of one range, whose other descendants are done. */
export function factorFronts(task: i32, ranges: usize, factors: Factors): void {
  seeGrowth();
  const range = item<Range>(ranges, task);
  for (let index = range.first; index <= range.last; index++) {
    if (factors.complex) factorFront<v128>(factors, index);
    else factorFront<f64>(factors, index);
  }
  trimScratch(Scratch.Front);
  trimScratch(Scratch.Staged);
}

/** Also frees a factorisation that was broken off. */
export function releaseFactors(factors: Factors): void {
  if (!factors.fronts) return;
  for (let index = 0; index < factors.nodeCount; index++) {
    const front = factors.front(index);
    release(front.contribution);
    release(front.vector);
    release(front.storage);
  }
  release(factors.fronts);
}
