/** The array itself if it holds `size` entries, or else a longer copy. */
export function withRoom<T extends Float64Array | Int32Array | Uint8Array>(array: T, size: number): T {
  if (size <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => T)(Math.max(size, 2 * array.length));
  grown.set(array);
  return grown;
}

export function largestSize(values: Float64Array, from = 0, to = values.length): number {
  let largest = 0;
  for (let i = from; i < to; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** The greatest common divisor of whole numbers, or 0 if they are all 0. */
export function commonDivisor(values: Float64Array, from = 0, to = values.length): number {
  let divisor = 0;
  for (let i = from; i < to && divisor !== 1; i++) {
    if (Number.isInteger(values[i] / divisor)) continue;
    for (let value = Math.abs(values[i]); value > 0;) {
      const rest = divisor % value;
      divisor = value;
      value = rest;
    }
  }
  return divisor;
}
