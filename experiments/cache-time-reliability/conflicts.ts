import { InputError, power, Random, type RandomKey } from 'schedlab';
import { allGroups, choose, type Group, guiltiestGroups } from './groups.ts';
import { guiltOf } from './guilt.ts';
import type { LineTrace } from './line-trace.ts';
import { missCounter } from './misses.ts';
import type { Settings } from './parameters.ts';

const MOST_LINES = { tac: 4096, revs: 18 };

/** With this probability, a run has a conflict that leads to so many misses on average. */
export interface Pair {
  readonly probability: number;
  readonly misses: number;
}

export interface Conflicts {
  readonly pairs: Pair[];
  /** The group with the most misses, for each size from one above the ways. */
  readonly worst: (Group & { readonly misses: number })[];
  readonly simulated: number;
}

/** That `size` given lines share a set. */
export function collisionProbability(sets: number, size: number): number {
  return power(sets, 1 - size);
}

/** Simulates ever larger groups, until those of one size are together too unlikely to matter. */
export function findConflicts(trace: LineTrace, settings: Settings, key: RandomKey): Conflicts {
  const { search, cache, top, relevant } = settings;
  const lines = trace.addresses.length;
  if (lines > MOST_LINES[search])
    throw new InputError(
      `${search} takes at most ${MOST_LINES[search]} lines, and the trace has ${lines}; set hottest`,
    );
  const [pairs, worst]: [Pair[], Conflicts['worst']] = [[], []];
  let simulated = 0;
  for (let size = cache.ways + 1; ; size++) {
    const each = collisionProbability(cache.sets, size);
    if (!(choose(lines, size) * each >= relevant)) break;
    const groups =
      search === 'revs'
        ? allGroups(lines, size)
        : guiltiestGroups(guiltOf(trace, cache.ways, size), cache.ways, size, top);
    if (groups.reduce((total, { count }) => total + count, 0) * each < relevant) break;
    const ranked = groups
      .map((group) => ({ ...group, misses: meanMisses(trace, settings, group, key) }))
      .sort((a, b) => b.misses - a.misses);
    simulated += groups.length;
    worst.push(ranked[0]);
    // The worst group, then either of the two worst, and so on. Adding their probabilities is pessimistic.
    let [count, total] = [0, 0];
    for (const group of ranked) {
      count += group.count;
      total += group.count * group.misses;
      if (count * each >= relevant) pairs.push({ probability: Math.min(1, count * each), misses: total / count });
    }
  }
  return { pairs, worst, simulated };
}

/** The stream depends only on the members, so both searches find the same misses for a group. */
function meanMisses(trace: LineTrace, { cache, group_runs }: Settings, { members }: Group, key: RandomKey): number {
  const index = members.reduce((hash, line) => (Math.imul(hash, 4099) + line + 1) | 0, 0);
  const run = missCounter(trace, cache, new Random(key, index), members);
  let total = 0;
  for (let done = 0; done < group_runs; done++) total += run();
  return total / group_runs;
}
