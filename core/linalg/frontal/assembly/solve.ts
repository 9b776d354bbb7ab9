// The two sweeps of a solve, in place on x = [real parts; imaginary parts]. On the way up each front keeps its share
// of the vector and its parent adds the children's in a fixed order, so the result does not depend on the threads.
// The conjugate transpose is solved as Aᵀ·conj(x) = conj(b).
import { Scratch, scratch, seeGrowth } from '../../dense/assembly/heap';
import { unstash } from '../../dense/assembly/host';
import { at, get, plus, put, scalar } from '../../dense/assembly/scalar';
import { substituteBackward, substituteForward, trapezoidLength } from '../../dense/assembly/trapezoid';
import { item } from '../../tensor/assembly/records';
import { Factors, Front, Range, Side } from './records';

function trapezoidOf<T>(factors: Factors, front: Front, side: Side): usize {
  if (factors.store < 0) return side.trapezoid;
  const bytes = <usize>trapezoidLength(front.order, front.pivots) * sizeof<T>();
  const staged = scratch(Scratch.Staged, <f64>bytes);
  unstash(factors.store, side.stashed, staged, bytes);
  return staged;
}

function addChild<T>(child: Front, transposed: bool, vector: usize): void {
  const places = child.side(transposed).places;
  const from = at<T>(child.vector, child.pivots);
  for (let i = 0, n = child.order - child.pivots; i < n; i++) {
    const target = at<T>(vector, get<i32>(places, i));
    store<T>(target, plus<T>(load<T>(target), get<T>(from, i)));
  }
}

function forward<T>(factors: Factors, front: Front, transposed: bool, x: usize): void {
  const side = front.side(transposed);
  const scales = transposed ? factors.columnScales : factors.rowScales;
  const imaginary = at<f64>(x, factors.size);
  const vector = front.vector;
  for (let i = 0, n = front.pivots; i < n; i++) {
    const label = get<i32>(side.labels, i);
    const scale = get<f64>(scales, label);
    const im = isVector<T>() ? get<f64>(imaginary, label) * (transposed ? -scale : scale) : 0;
    put<T>(vector, i, scalar<T>(get<f64>(x, label) * scale, im));
  }
  for (let i = front.pivots, n = front.order; i < n; i++) put<T>(vector, i, scalar<T>(0, 0));
  if (front.left >= 0) {
    addChild<T>(factors.front(front.left), transposed, vector);
    addChild<T>(factors.front(front.right), transposed, vector);
  }
  substituteForward<T>(trapezoidOf<T>(factors, front, side), front.order, front.pivots, vector);
}

function informChild<T>(child: Front, transposed: bool, vector: usize): void {
  const places = child.side(!transposed).places;
  const to = at<T>(child.vector, child.pivots);
  for (let i = 0, n = child.order - child.pivots; i < n; i++) put<T>(to, i, get<T>(vector, get<i32>(places, i)));
}

function backward<T>(factors: Factors, front: Front, transposed: bool, x: usize): void {
  const side = front.side(!transposed);
  const scales = transposed ? factors.rowScales : factors.columnScales;
  const imaginary = at<f64>(x, factors.size);
  const vector = front.vector;
  substituteBackward<T>(trapezoidOf<T>(factors, front, side), front.order, front.pivots, vector);
  for (let i = 0, n = front.pivots; i < n; i++) {
    const label = get<i32>(side.labels, i);
    const scale = get<f64>(scales, label);
    put<f64>(x, label, load<f64>(at<T>(vector, i)) * scale);
    if (isVector<T>()) put<f64>(imaginary, label, load<f64>(at<T>(vector, i), 8) * (transposed ? -scale : scale));
  }
  if (front.left >= 0) {
    informChild<T>(factors.front(front.left), transposed, vector);
    informChild<T>(factors.front(front.right), transposed, vector);
  }
}

export function solveUpward(task: i32, ranges: usize, factors: Factors, transposed: bool, x: usize): void {
  seeGrowth();
  const range = item<Range>(ranges, task);
  for (let index = range.first; index <= range.last; index++) {
    if (factors.complex) forward<v128>(factors, factors.front(index), transposed, x);
    else forward<f64>(factors, factors.front(index), transposed, x);
  }
}

export function solveDownward(task: i32, ranges: usize, factors: Factors, transposed: bool, x: usize): void {
  seeGrowth();
  const range = item<Range>(ranges, task);
  for (let index = range.last; index >= range.first; index--) {
    if (factors.complex) backward<v128>(factors, factors.front(index), transposed, x);
    else backward<f64>(factors, factors.front(index), transposed, x);
  }
}
