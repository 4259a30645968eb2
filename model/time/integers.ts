/** The least common multiple, in arbitrary precision: hyperperiods outgrow 2^64 easily. */
export function lcm(values: readonly number[]): bigint {
  return values.reduce((multiple, value) => (multiple / gcd(multiple, BigInt(value))) * BigInt(value), 1n);
}

export function divisors(value: number): number[] {
  const found = [1];
  let rest = value;
  for (let factor = 2; rest > 1; factor++) {
    if (factor * factor > rest) factor = rest;
    const earlier = found.length;
    for (let power = factor; rest % factor === 0; power *= factor, rest /= factor) {
      for (let index = 0; index < earlier; index++) found.push(found[index] * power);
    }
  }
  return found.sort((a, b) => a - b);
}

export function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

/** The least power of two that is at least `count`, which is from 1 to 2^30. */
export function powerOfTwoFor(count: number): number {
  return 1 << (32 - Math.clz32(count - 1));
}

/** The position of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Whole parts that add up to `total`. What does not divide evenly goes to the first. */
export function evenParts(total: number, count: number): number[] {
  return Array.from({ length: count }, (_, at) => Math.floor(total / count) + Number(at < total % count));
}
