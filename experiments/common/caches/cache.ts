import { type Random, z } from 'schedlab';

export const EMPTY = -1;

export interface Geometry {
  readonly sets: number;
  readonly ways: number;
}

export const lineParameter = z.int().min(1).max(4096).default(32).describe('Bytes in a cache line');

export function geometryParameter(sets: number, ways: number): z.ZodType<Geometry> {
  return z
    .strictObject({ sets: z.int().min(1).max(65536).default(sets), ways: z.int().min(1).max(64).default(ways) })
    .prefault({});
}

/** A set-associative cache of line numbers. Placement is the caller's: it names the set. */
export class Cache {
  private readonly ways: number;
  /** Set after set; under LRU, each has its most recent line first. */
  private readonly lines: Int32Array;
  private readonly random: Random | undefined;

  /** Replacement is LRU; or with `random`, any way is the victim with equal odds, empty or not, and hits change nothing. */
  constructor({ sets, ways }: Geometry, random?: Random) {
    this.ways = ways;
    this.lines = new Int32Array(sets * ways).fill(EMPTY);
    this.random = random;
  }

  clear(): void {
    this.lines.fill(EMPTY);
  }

  hits(set: number, line: number): boolean {
    const first = set * this.ways;
    for (let at = first; at < first + this.ways; at++) {
      if (this.lines[at] !== line) continue;
      if (!this.random) this.putFirst(first, at, line);
      return true;
    }
    return false;
  }

  /** Brings in a line that missed, and returns the one that it evicts, or EMPTY. */
  fill(set: number, line: number): number {
    const first = set * this.ways;
    const victim = first + (this.random ? this.random.integer(0, this.ways - 1) : this.ways - 1);
    const evicted = this.lines[victim];
    if (this.random) this.lines[victim] = line;
    else this.putFirst(first, victim, line);
    return evicted;
  }

  private putFirst(first: number, from: number, line: number): void {
    for (let at = from; at > first; at--) this.lines[at] = this.lines[at - 1];
    this.lines[first] = line;
  }
}
