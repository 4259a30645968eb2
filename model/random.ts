/** Four 32-bit words that name a family of streams. */
export type RandomKey = readonly [number, number, number, number];

const TWO_TO_MINUS_53 = 2 ** -53;

/** Set by every stream of this thread, so that whoever clears it can tell whether a trial left anything to chance. */
export const randomUse = { drew: false, tookKey: false };
// V8 folds a module's constants into its code, unless they are exported.
const use = randomUse;

/**
 * A seeded random stream: xoshiro128** (Blackman and Vigna, "Scrambled Linear Pseudorandom Number Generators", 2021).
 * Each (key, index) pair starts its own stream, so sample 900 is drawn without drawing the 900 before it.
 */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private d: number;

  constructor(key: RandomKey, index: number) {
    this.a = seedWord(key, index, 0);
    this.b = seedWord(key, index, 1);
    this.c = seedWord(key, index, 2);
    this.d = seedWord(key, index, 3);
  }

  /** Uniform in [0, 1), with 53 random bits. */
  next(): number {
    use.drew = true;
    // Two turns of `word`, spelt out: so it is small enough for V8 to inline, and the result is never boxed.
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    const nextA = a ^ d;
    const nextB = b ^ c;
    const nextC = c ^ (b << 9) ^ nextA;
    const nextD = ((d << 11) | (d >>> 21)) ^ nextB;
    this.a = nextA ^ nextD;
    this.b = nextB ^ nextC;
    this.c = nextC ^ (nextB << 9);
    this.d = (nextD << 11) | (nextD >>> 21);
    return ((scramble(b) >>> 5) * 2 ** 26 + (scramble(nextB) >>> 6)) * TWO_TO_MINUS_53;
  }

  /** Uniform in [min, max). */
  uniform(min: number, max: number): number {
    return min + (max - min) * this.next();
  }

  /** A uniform whole number from min to max, both included. */
  integer(min: number, max: number): number {
    return min + Math.floor((max - min + 1) * this.next());
  }

  /** By the Box-Muller transform. */
  normal(mean: number, stddev: number): number {
    return mean + stddev * Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  exponential(mean: number): number {
    return -mean * Math.log(1 - this.next());
  }

  /** How many draws come before the first with `next() * odds < 1`, up to `most`. It is that loop, only quicker. */
  missesBefore(odds: number, most: number): number {
    use.drew = true;
    // This is `word` and `advance`, on a state that stays in registers.
    let { a, b, c, d } = this;
    let misses = 0;
    // The high bits alone rule out most draws.
    const limit = odds > 1 ? (2 ** 27 / odds + 2) | 0 : 2 ** 27;
    for (; misses < most; misses++) {
      const high = scramble(b) >>> 5;
      c ^= a;
      d ^= b;
      const nextA = a ^ d;
      const nextB = b ^ c;
      const nextC = c ^ (b << 9) ^ nextA;
      const nextD = rotate(d, 11) ^ nextB;
      a = nextA ^ nextD;
      b = nextB ^ nextC;
      c = nextC ^ (nextB << 9);
      d = rotate(nextD, 11);
      if (high < limit && (high * 2 ** 26 + (scramble(nextB) >>> 6)) * TWO_TO_MINUS_53 * odds < 1) break;
    }
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    return misses;
  }

  /** A key for further streams, which are then independent of how much is drawn from this one. */
  key(): RandomKey {
    use.tookKey = true;
    return [this.word(), this.word(), this.word(), this.word()];
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** An index into `weights`, drawn in proportion to them. A caller that draws often may give their sum. */
  weighted(weights: readonly number[], total = weights.reduce((sum, weight) => sum + weight, 0)): number {
    let rest = total * this.next();
    for (let index = 0; index < weights.length - 1; index++) {
      rest -= weights[index];
      if (rest < 0) return index;
    }
    return weights.length - 1;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }

  private word(): number {
    const result = scramble(this.b);
    this.advance();
    return result;
  }

  private advance(): void {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = rotate(d, 11);
  }
}

function seedWord(key: RandomKey, index: number, word: number): number {
  return mix(key[word] ^ mix(index + Math.imul(word + 1, 0x9e3779b9)));
}

function scramble(word: number): number {
  const fivefold = Math.imul(word, 5);
  return Math.imul((fivefold << 7) | (fivefold >>> 25), 9);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

// MurmurHash3's finaliser: neighbouring indices give unrelated states.
function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
