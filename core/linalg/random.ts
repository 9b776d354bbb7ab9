/** A repeatable stream of numbers in [−1, 1): a Weyl sequence passed through an integer hash. */
export function randomStream(seed: number): () => number {
  let counter = Math.imul(seed + 1, 0x2545f491);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) / 2 ** 31;
  };
}

export function randomVector(size: number, next: () => number): Float64Array {
  return new Float64Array(size).map(next);
}
