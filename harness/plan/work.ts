import { countBelow, type Ranges, subtract, union } from '../store/ranges.ts';
import type { Work } from './batch.ts';
import type { Plan, PlannedPoint, PlannedSeries } from './plan.ts';
import { type Shard, shareOf } from './shard.ts';

/** Per series key, the samples that have a result. */
export type Coverage = ReadonlyMap<string, Ranges>;

export interface Workload {
  readonly computed: readonly Work[];
  readonly measured: readonly Work[];
  readonly reused: number;
  readonly toRun: number;
}

/** What a plan asks for and the store lacks. Series with one identity run once, wherever they appear. */
export function workOf(plan: Plan, stored: Coverage, shard: Shard = { index: 1, count: 1 }): Workload {
  const covered = new Map(stored);
  const work = { computed: [] as Work[], measured: [] as Work[], reused: 0, toRun: 0 };
  for (const [position, point] of plan.points.entries()) {
    const gaps = point.series.map((series) => {
      const all = [shareOf(shard, position, point.samples, series.measured)].filter(({ first, end }) => first < end);
      const toRun = countBelow(subtract(all, stored.get(series.key) ?? []));
      work.reused += countBelow(all) - toRun;
      work.toRun += toRun;
      const before = covered.get(series.key) ?? [];
      covered.set(series.key, union(before, all));
      return { series, missing: subtract(all, before) };
    });
    for (const kind of ['computed', 'measured'] as const) {
      for (const piece of split(
        point,
        gaps.filter(({ series }) => series.measured === (kind === 'measured')),
      ))
        work[kind].push(piece);
    }
  }
  return work;
}

/** Cuts the samples where the set of series that need them changes, so that each workload is generated once. */
function split({ workload }: PlannedPoint, gaps: readonly { series: PlannedSeries; missing: Ranges }[]): Work[] {
  const cuts = [...new Set(gaps.flatMap(({ missing }) => missing.flatMap(({ first, end }) => [first, end])))].sort(
    (a, b) => a - b,
  );
  const positions = gaps.map(() => 0);
  return cuts.slice(0, -1).flatMap((first, index) => {
    const needing = gaps.filter(({ missing }, at) => {
      if (missing[positions[at]]?.end <= first) positions[at]++;
      return missing[positions[at]]?.first <= first;
    });
    return needing.length > 0
      ? [{ workload, series: needing.map(({ series }) => series.job), first, end: cuts[index + 1] }]
      : [];
  });
}
