// Arithmetic for routines that are generic in their scalar T: f64 when real, v128 holding (re, im) when complex.

export function at<T>(array: usize, index: i32): usize {
  return array + <usize>index * sizeof<T>();
}

export function get<T>(array: usize, index: i32): T {
  return load<T>(array + <usize>index * sizeof<T>());
}

export function put<T>(array: usize, index: i32, value: T): void {
  store<T>(array + <usize>index * sizeof<T>(), value);
}

export function exchange<T>(first: usize, second: usize): void {
  const kept = load<T>(first);
  store<T>(first, load<T>(second));
  store<T>(second, kept);
}

export function scalar<T>(re: f64, im: f64): T {
  if (isVector<T>()) return f64x2(re, im);
  else return re;
}

export function plus<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.add(a, b);
  else return a + b;
}

export function scaled<T>(a: T, factor: f64): T {
  if (isVector<T>()) return f64x2.mul(a, f64x2.splat(factor));
  else return a * factor;
}

function swapLanes(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function sumLanes(z: v128): f64 {
  return f64x2.extract_lane(z, 0) + f64x2.extract_lane(z, 1);
}

/** i·z */
export function rotated(z: v128): v128 {
  return v128.xor(swapLanes(z), i64x2(i64.MIN_VALUE, 0));
}

export function times<T>(a: T, b: T): T {
  if (isVector<T>()) {
    const real = f64x2.mul(v128.shuffle<f64>(a, a, 0, 0), b);
    return f64x2.relaxed_madd(v128.shuffle<f64>(a, a, 1, 1), inline.always(rotated(b)), real);
  } else return a * b;
}

/** c − a·b */
export function lessProduct<T>(c: T, a: T, b: T): T {
  if (isVector<T>()) return f64x2.sub(c, inline.always(times<T>(a, b)));
  else return c - a * b;
}

/** The larger of |re| and |im|, which serves for choosing pivots. */
export function magnitude<T>(a: T): f64 {
  if (isVector<T>()) return max(abs(f64x2.extract_lane(a, 0)), abs(f64x2.extract_lane(a, 1)));
  else return abs(a);
}

/** For equilibrated pivots, whose squares neither overflow nor underflow. */
export function reciprocal<T>(a: T): T {
  if (isVector<T>()) {
    return f64x2.div(f64x2.mul(a, f64x2(1, -1)), f64x2.splat(sumLanes(f64x2.mul(a, a))));
  } else return 1 / a;
}
