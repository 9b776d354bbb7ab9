// Element matrices as they lie in the heap. ../records.ts writes them, field by field in this order.
import { tableMissing } from '../../dense/assembly/host';
import { at, get } from '../../dense/assembly/scalar';

/** The i-th of an array of records. */
export function item<R>(array: usize, index: i32): R {
  return changetype<R>(array + <usize>index * offsetof<R>());
}

/** Orders of derivatives are packed four bits to a direction. */
export function orderAlong(orders: i32, direction: i32): i32 {
  return (orders >> (4 * direction)) & 15;
}

@unmanaged
export class Pattern {
  size: i32;
  dimension: i32;
  components: i32;
  elements: i32;
  families: usize;
  /** Where each group, the unknowns of one component in one element, starts in `unknowns`. */
  starts: usize;
  unknowns: usize;
  replacedRows: usize;

  family(component: i32): i32 {
    return get<i32>(this.families, component);
  }

  group(element: i32, component: i32): i32 {
    return element * this.components + component;
  }

  count(group: i32): i32 {
    return get<i32>(this.starts, group + 1) - get<i32>(this.starts, group);
  }

  members(group: i32): usize {
    return at<i32>(this.unknowns, get<i32>(this.starts, group));
  }
}

@unmanaged
export class Table {
  points: i32;
  functions: i32;
  /** [point][function] */
  values: usize;
  /** [function][point] */
  transposed: usize;
  /** Points to the typical size of the functions at a point. */
  norm: usize;
}

@unmanaged
export class Basis {
  points: i32;
  /** The most numbers that a stage of a sum factorisation holds for one patch. */
  widest: i32;
  dimension: i32;
  orders: i32;
  tables: usize;

  table(family: i32, direction: i32, orders: i32): Table {
    const order = orderAlong(orders, direction);
    const index = (family * this.dimension + direction) * this.orders + order;
    const address = order < this.orders ? get<usize>(this.tables, index) : 0;
    if (!address) tableMissing(family, direction, order);
    return changetype<Table>(address);
  }
}

@unmanaged
export class Patch {
  element: i32;
  basis: Basis;
  firstPoint: i32;
}

@unmanaged
export class PatchSet {
  count: i32;
  /** Sorted by basis. */
  patches: usize;
  /** One more than the last element that has a patch. */
  elements: i32;
  /** By element, the index of its first patch, and by patch, that of the element's next; −1 ends the list. */
  firstOfElement: usize;
  nextOfElement: usize;
}

@unmanaged
export class Jet {
  component: i32;
  orders: i32;
}

@unmanaged
export class Term {
  testComponent: i32;
  testOrders: i32;
  trialComponent: i32;
  trialOrders: i32;
  /** Indices into the part's lists of distinct jets. */
  testIndex: i32;
  trialIndex: i32;
  coefficient: usize;
}

@unmanaged
export class Part {
  patches: PatchSet;
  termCount: i32;
  /** Sorted by components, then by orders from the last direction to the first. */
  terms: usize;
  testCount: i32;
  tests: usize;
  trialCount: i32;
  trials: usize;

  term(index: i32): Term {
    return item<Term>(this.terms, index);
  }

  /** The end of the run of terms that couple the same two components as term `first`. */
  blockEnd(first: i32): i32 {
    const lead = this.term(first);
    let end = first + 1;
    for (; end < this.termCount; end++) {
      const term = this.term(end);
      if (term.testComponent != lead.testComponent || term.trialComponent != lead.trialComponent) break;
    }
    return end;
  }
}

@unmanaged
export class Matrix {
  partCount: i32;
  parts: usize;
  entryCount: i32;
  rows: usize;
  columns: usize;
  values: usize;
}
