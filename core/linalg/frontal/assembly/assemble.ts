// Adds element matrices, single entries and the children's Schur complements into a front.
import { Scratch, scratch } from '../../dense/assembly/heap';
import { entryAstray } from '../../dense/assembly/host';
import { at, get, plus, put, scalar, scaled } from '../../dense/assembly/scalar';
import { columnOffsets, formBlock, rowOffsets } from '../../tensor/assembly/form';
import { item, Part, Patch } from '../../tensor/assembly/records';
import { Factors, Front, Operand, Side } from './records';

// The front in hand on this thread.
let matrix: usize = 0;
let order = 0;
/** By global index, the place of a row or column in the front; stale for those that are not in it. */
let rowPlaces: usize = 0;
let columnPlaces: usize = 0;

/** Notes where the front's rows and columns stand at present. */
export function notePlaces(factors: Factors, front: Front): void {
  rowPlaces = scratch(Scratch.Positions, 8.0 * factors.size);
  columnPlaces = at<i32>(rowPlaces, factors.size);
  const rows = front.side(false).labels;
  const columns = front.side(true).labels;
  for (let i = 0; i < front.order; i++) {
    put<i32>(rowPlaces, get<i32>(rows, i), i);
    put<i32>(columnPlaces, get<i32>(columns, i), i);
  }
}

/** Records where a child's remaining rows and columns stand in the front last noted. */
export function placeChild(child: Front): void {
  const rows = child.side(false);
  const columns = child.side(true);
  for (let i = child.pivots; i < child.order; i++) {
    put<i32>(rows.places, i - child.pivots, get<i32>(rowPlaces, get<i32>(rows.labels, i)));
    put<i32>(columns.places, i - child.pivots, get<i32>(columnPlaces, get<i32>(columns.labels, i)));
  }
}

/** Returns the zero matrix that the other functions add to. */
export function beginFront<T>(factors: Factors, front: Front): usize {
  order = front.order;
  const bytes = <f64>order * <f64>order * <f64>sizeof<T>();
  matrix = scratch(Scratch.Front, bytes);
  memory.fill(matrix, 0, <usize>bytes);
  notePlaces(factors, front);
  return matrix;
}

function addAt<T>(address: usize, value: T): void {
  store<T>(address, plus<T>(load<T>(address), value));
}

export function addContribution<T>(child: Front): void {
  placeChild(child);
  const size = child.order - child.pivots;
  const rows = child.side(false).places;
  const columns = child.side(true).places;
  let from = child.contribution;
  for (let j = 0; j < size; j++, from = at<T>(from, size)) {
    const column = at<T>(matrix, get<i32>(columns, j) * order);
    for (let i = 0; i < size; i++) inline.always(addAt<T>(at<T>(column, get<i32>(rows, i)), get<T>(from, i)));
  }
}

/** Where a row of a block comes from and goes to, in bytes from the start of a column. */
@unmanaged
class RowTarget {
  from: usize;
  to: usize;
  scale: f64;
}

function addBlock<T>(factors: Factors, operand: Operand, block: usize, rowGroup: i32, columnGroup: i32): void {
  const pattern = operand.pattern;
  const weight = weightOf<T>(operand);
  const rows = pattern.members(rowGroup);
  const targets = scratch(Scratch.Targets, <f64>offsetof<RowTarget>() * pattern.count(rowGroup));
  let end = targets;
  for (let i = 0, n = pattern.count(rowGroup); i < n; i++) {
    const row = get<i32>(rows, i);
    if (get<u8>(pattern.replacedRows, row)) continue;
    const target = changetype<RowTarget>(end);
    target.from = get<usize>(rowOffsets, i);
    target.to = get<usize>(rowPlaces, row) * sizeof<T>();
    target.scale = get<f64>(factors.rowScales, row);
    end += offsetof<RowTarget>();
  }
  const columns = pattern.members(columnGroup);
  for (let j = 0, n = pattern.count(columnGroup); j < n; j++) {
    const column = get<i32>(columns, j);
    const factor = scaled<T>(weight, get<f64>(factors.columnScales, column));
    const from = block + get<usize>(columnOffsets, j);
    const to = at<T>(matrix, get<i32>(columnPlaces, column) * order);
    for (let address = targets; address < end; address += offsetof<RowTarget>()) {
      const target = changetype<RowTarget>(address);
      const value = target.scale * load<f64>(from + target.from);
      const entry = to + target.to;
      inline.always(addAt<T>(entry, scaled<T>(factor, value)));
    }
  }
}

function weightOf<T>(operand: Operand): T {
  return scalar<T>(get<f64>(operand.weight, 0), get<f64>(operand.weight, 1));
}

export function addElement<T>(factors: Factors, operand: Operand, element: i32): void {
  const pattern = operand.pattern;
  for (let index = 0; index < operand.matrix.partCount; index++) {
    const part = item<Part>(operand.matrix.parts, index);
    const set = part.patches;
    if (element >= set.elements) continue;
    for (let p = get<i32>(set.firstOfElement, element); p >= 0; p = get<i32>(set.nextOfElement, p)) {
      for (let first = 0; first < part.termCount; first = part.blockEnd(first)) {
        const end = part.blockEnd(first);
        const block = formBlock(pattern, part, first, end, item<Patch>(set.patches, p));
        const rowGroup = pattern.group(element, part.term(first).testComponent);
        const columnGroup = pattern.group(element, part.term(first).trialComponent);
        addBlock<T>(factors, operand, block, rowGroup, columnGroup);
      }
    }
  }
}

function holds(side: Side, places: usize, label: i32): bool {
  const place = get<u32>(places, label);
  return place < <u32>order && get<i32>(side.labels, place) == label;
}

export function addEntries<T>(factors: Factors, operand: Operand, node: i32): void {
  const front = factors.front(node);
  const source = operand.matrix;
  const next = at<i32>(operand.entryLists, factors.nodeCount);
  for (let e = get<i32>(operand.entryLists, node); e >= 0; e = get<i32>(next, e)) {
    const row = get<i32>(source.rows, e);
    const column = get<i32>(source.columns, e);
    if (!holds(front.side(false), rowPlaces, row) || !holds(front.side(true), columnPlaces, column))
      entryAstray(row, column);
    const value =
      get<f64>(source.values, e) * get<f64>(factors.rowScales, row) * get<f64>(factors.columnScales, column);
    const place = get<i32>(rowPlaces, row) + get<i32>(columnPlaces, column) * order;
    addAt<T>(at<T>(matrix, place), scaled<T>(weightOf<T>(operand), value));
  }
}
