// Milutinovic et al., "Software Time Reliability in the Presence of Cache Memories", 2017, Section 3.

import { power } from 'schedlab';
import type { LineTrace } from './line-trace.ts';

export interface Guilt {
  /** `matrix[a][b]` is how much line b is to blame for the misses of line a. */
  readonly matrix: readonly Float64Array[];
  /** The sum of Eq. 2 over each line's accesses. */
  readonly exposure: Float64Array;
}

/** Eqs. 2 and 3, for groups of `size` lines. */
export function guiltOf({ accesses, addresses }: LineTrace, ways: number, size: number): Guilt {
  const matrix = addresses.map(() => new Float64Array(addresses.length));
  const exposure = new Float64Array(addresses.length);
  const [used, counted] = [0, 1].map(() => new Int32Array(addresses.length).fill(-1));
  // Most recent first, so those used since a line's last counted access are a prefix.
  const recent: number[] = [];
  for (const [at, line] of accesses.entries()) {
    if (used[line] < 0) counted[line] = at;
    else recent.splice(recent.indexOf(line), 1);
    let between = 0;
    while (between < recent.length && used[recent[between]] > counted[line]) between++;
    if (between >= ways) {
      const exponent = Math.min(between, size - 1);
      const probability = 1 - power((ways - 1) / ways, exponent);
      for (let other = 0; other < between; other++) matrix[line][recent[other]] += probability / exponent;
      exposure[line] += probability;
      counted[line] = at;
    }
    used[line] = at;
    recent.unshift(line);
  }
  return { matrix, exposure };
}

/** The harmonic mean, over the members, of the `ways`-th largest guilt that another member has for it. */
export function scoreOf({ matrix }: Guilt, members: readonly number[], ways: number): number {
  const cells = new Float64Array(members.length);
  let reciprocals = 0;
  for (const line of members) {
    // Its own cell is 0, and so does not change the rank.
    for (let at = 0; at < members.length; at++) cells[at] = matrix[line][members[at]];
    reciprocals += 1 / cells.sort()[members.length - ways];
  }
  return members.length / reciprocals;
}
