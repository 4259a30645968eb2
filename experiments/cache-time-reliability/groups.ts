import { type Guilt, scoreOf } from './guilt.ts';

/** Lines that might share a set, in ascending order, and how many groups like it this one stands for. */
export interface Group {
  readonly members: readonly number[];
  readonly count: number;
}

const NEGLIGIBLE = 0.01;
/** Buckets are merged until a row gives no more groups than this. */
const MOST_SPLITS = 256;

export function choose(from: number, taken: number): number {
  let ways = 1;
  for (let at = 1; at <= taken; at++) ways = (ways * (from - taken + at)) / at;
  return taken > from ? 0 : ways;
}

/** ReVS: every group of this size. */
export function allGroups(lines: number, size: number): Group[] {
  return splits(
    Array.from({ length: lines }, (_, line) => [line]),
    size,
  );
}

/** TAC's smart search: the `top` groups of this size with the highest scores. */
export function guiltiestGroups(guilt: Guilt, ways: number, size: number, top: number): Group[] {
  const least = NEGLIGIBLE * guilt.exposure.reduce((a, b) => Math.max(a, b));
  const found = new Map<string, Group>();
  for (const [line, exposure] of guilt.exposure.entries()) {
    if (exposure < least) continue;
    for (const { members: others, count } of splits(bucketsOf(guilt, line, size - 1), size - 1)) {
      const members = [line, ...others].sort((a, b) => a - b);
      const key = members.join();
      found.set(key, { members, count: Math.max(count, found.get(key)?.count ?? 0) });
    }
  }
  return [...found.values()]
    .map((group) => ({ group, score: scoreOf(guilt, group.members, ways) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, top)
    .map(({ group }) => group);
}

/** Every way to take `wanted` lines from the buckets, each of which gives its first ones. */
export function splits(buckets: readonly (readonly number[])[], wanted: number): Group[] {
  if (wanted === 0) return [{ members: [], count: 1 }];
  return buckets.flatMap((bucket, at) =>
    bucket.slice(0, wanted).flatMap((_, last) =>
      splits(buckets.slice(at + 1), wanted - last - 1).map(({ members, count }) => ({
        members: [...bucket.slice(0, last + 1), ...members],
        count: count * choose(bucket.length, last + 1),
      })),
    ),
  );
}

/** The lines of about equal guilt for `line`, each bucket with its most exposed first. */
function bucketsOf({ matrix, exposure }: Guilt, line: number, wanted: number): number[][] {
  const row = matrix[line];
  const guilty = [...row.keys()].filter((other) => row[other] > 0).sort((a, b) => row[b] - row[a]);
  const total = (lines: readonly number[]): number => lines.reduce((sum, other) => sum + row[other], 0);
  const least = NEGLIGIBLE * total(guilty);
  for (let tolerance = 1e-9; ; tolerance = Math.max(0.01, 1.5 * tolerance)) {
    const buckets: number[][] = [];
    for (const other of guilty) {
      const last = buckets.at(-1);
      if (last && row[other] * (1 + tolerance) >= row[last[0]]) last.push(other);
      else buckets.push([other]);
    }
    const kept = buckets.filter((bucket) => total(bucket) >= least);
    if (countSplits(kept, wanted) <= MOST_SPLITS)
      return kept.map((bucket) => bucket.sort((a, b) => exposure[b] - exposure[a] || a - b));
  }
}

function countSplits(buckets: readonly (readonly number[])[], wanted: number): number {
  const ways = new Float64Array(wanted + 1);
  ways[0] = 1;
  for (const { length } of buckets)
    for (let total = wanted; total > 0; total--)
      for (let taken = 1; taken <= Math.min(length, total); taken++) ways[total] += ways[total - taken];
  return ways[wanted];
}
