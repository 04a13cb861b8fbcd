// A 64-bit string hash with the rounds of xxHash64. The seed also sets the first multiplier, so
// that whoever writes URLs into a log cannot prepare two that collide.

// biome-ignore-start lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers.
const PRIME_1: u64 = 0x9e3779b185ebca87;
const PRIME_2: u64 = 0xc2b2ae3d27d4eb4f;
const PRIME_3: u64 = 0x165667b19e3779f9;
// biome-ignore-end lint/correctness/noPrecisionLoss: see above.

let seed: u64 = 0;
let multiplier: u64 = PRIME_2;

export function seedHash(secret: u64, secretMultiplier: u64): void {
  seed = secret;
  multiplier = secretMultiplier | 1;
}

function round(state: u64, word: u64): u64 {
  return rotl<u64>(state + word * multiplier, 31) * PRIME_1;
}

function avalanche(state: u64): u64 {
  let hash = (state ^ (state >> 33)) * PRIME_2;
  hash = (hash ^ (hash >> 29)) * PRIME_3;
  return hash ^ (hash >> 32);
}

/** One hash of two values, so well mixed that a sum of such hashes is a hash too. */
export function hashPair(first: u64, second: u64): u64 {
  return avalanche(round(first, second));
}

/** Reads, and ignores, up to 16 bytes past `end`. */
export function hashBytes(start: usize, end: usize): u64 {
  let low = seed;
  let high = ~seed;
  let at = start;
  for (; at + 16 <= end; at += 16) {
    low = round(low, load<u64>(at));
    high = round(high, load<u64>(at, 8));
  }
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const tail = v128.and(v128.load(at), i8x16.lt_u(lanes, i8x16.splat(i8(end - at))));
  low = round(low, i64x2.extract_lane(tail, 0));
  high = round(high, i64x2.extract_lane(tail, 1));

  return avalanche(round(low ^ (low >> 29), high ^ (high >> 32)) + u64(end - start));
}
