import type { Random } from 'schedlab';
import { Cache, EMPTY, type Geometry } from '../common/caches/cache.ts';
import type { LineTrace } from './line-trace.ts';

/** Each call is a run from an empty cache, and gives its misses. The lines of `group` share a set, and all others get any. */
export function missCounter(
  { accesses, addresses }: LineTrace,
  geometry: Geometry,
  random: Random,
  group: readonly number[] = [],
): () => number {
  const cache = new Cache(geometry, random);
  const setOf = new Int32Array(addresses.length);
  const crowd = new Int32Array(geometry.sets);
  return () => {
    cache.clear();
    crowd.fill(0);
    for (let line = 0; line < setOf.length; line++) setOf[line] = random.integer(0, geometry.sets - 1);
    for (const line of group) setOf[line] = 0;
    for (let line = 0; line < setOf.length; line++) crowd[setOf[line]]++;
    // A line with a set to itself misses once, and nothing misses after all the others are in.
    let misses = 0;
    for (let line = 0; line < setOf.length; line++) if (crowd[setOf[line]] === 1) misses++;
    for (let at = 0, absent = setOf.length - misses; at < accesses.length && absent > 0; at++) {
      const line = accesses[at];
      const set = setOf[line];
      if (crowd[set] === 1 || cache.hits(set, line)) continue;
      misses++;
      if (cache.fill(set, line) === EMPTY) absent--;
    }
    return misses;
  };
}
