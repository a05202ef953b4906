// Arithmetic on two doubles at once.

/** sum + a b */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** sum − a b */
export function subtractProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function scaled(pair: v128, factor: f64): v128 {
  return f64x2.mul(pair, f64x2.splat(factor));
}

export function first(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function second(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

export function bothFirst(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 0, 0);
}

export function bothSecond(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 1);
}
