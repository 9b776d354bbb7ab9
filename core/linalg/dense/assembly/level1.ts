// Operations on contiguous vectors of n scalars.
import { at, get, lessProduct, put, sumLanes, times } from './scalar';

/** y −= factor·x */
export function subtractMultiple<T>(n: i32, factor: T, x: usize, y: usize): void {
  let i = 0;
  if (!isVector<T>()) {
    const both = f64x2.splat(factor);
    for (; i + 2 <= n; i += 2) {
      v128.store(at<T>(y, i), f64x2.relaxed_nmadd(both, v128.load(at<T>(x, i)), v128.load(at<T>(y, i))));
    }
  }
  for (; i < n; i++) put<T>(y, i, inline.always(lessProduct<T>(get<T>(y, i), factor, get<T>(x, i))));
}

export function multiplyBy<T>(n: i32, factor: T, x: usize): void {
  let i = 0;
  if (!isVector<T>()) {
    const both = f64x2.splat(factor);
    for (; i + 2 <= n; i += 2) v128.store(at<T>(x, i), f64x2.mul(both, v128.load(at<T>(x, i))));
  }
  for (; i < n; i++) put<T>(x, i, inline.always(times<T>(factor, get<T>(x, i))));
}

/** The largest magnitude, passing over NaN. */
export function largest<T>(n: i32, x: usize): f64 {
  const end = at<T>(x, n);
  let first = f64x2.splat(0);
  let second = first;
  for (; x + 32 <= end; x += 32) {
    first = f64x2.pmax(first, f64x2.abs(v128.load(x)));
    second = f64x2.pmax(second, f64x2.abs(v128.load(x, 16)));
  }
  for (; x < end; x += 8) first = f64x2.pmax(first, f64x2.abs(v128.load64_splat(x)));
  first = f64x2.pmax(first, second);
  return max(f64x2.extract_lane(first, 0), f64x2.extract_lane(first, 1));
}

export function sumOfMagnitudes(n: i32, x: usize): f64 {
  let sum = f64x2.splat(0);
  let i = 0;
  for (; i + 2 <= n; i += 2) sum = f64x2.add(sum, f64x2.abs(v128.load(at<f64>(x, i))));
  return sumLanes(sum) + (i < n ? abs(get<f64>(x, i)) : 0);
}
