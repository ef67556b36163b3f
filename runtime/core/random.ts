/** Numbers from 0 up to 1 that depend on the seed alone: a Weyl sequence through an integer hash. */
export function seededRandom(seed: number): () => number {
  let state = scramble((seed | 0) ^ scramble(Math.floor(seed / 2 ** 32) + 1));
  return () => (scramble((state = (state + 0x9e3779b9) | 0)) >>> 0) / 2 ** 32;
}

function scramble(input: number): number {
  let bits = Math.imul(input ^ (input >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}
