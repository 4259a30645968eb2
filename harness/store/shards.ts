import type { DuckDBConnection } from '@duckdb/node-api';
import { hashValue } from '../system/hash.ts';
import type { Warn } from '../system/options.ts';
import { readStore } from './database.ts';
import type { RunRecord, TrialCounts } from './records.ts';
import { readSegment, writeSegment } from './segment-file.ts';
import { segmentName } from './segment-folder.ts';
import { select } from './sql.ts';

/** The shards of one plan, split one way. */
export interface ShardSet {
  readonly experiment: string;
  readonly scale: string | null;
  readonly label: string | null;
  readonly campaign: string;
  readonly count: number;
  /** The latest finished run of each shard that has one, by shard. */
  readonly runs: readonly (TrialCounts & { index: number; id: string })[];
  readonly missing: readonly number[];
}

export async function shardSets(connection: DuckDBConnection): Promise<ShardSet[]> {
  const rows = await select<Omit<ShardSet, 'missing'>>(
    connection,
    `with latest as (
       select *, (shard->>'campaign') as campaign, (shard->>'count')::integer as count, (shard->>'index')::integer as index
       from store.runs where shard is not null and part_of is null
       qualify row_number() over (partition by experiment, scale, label, git_commit, campaign, count, index order by finished_at is null, run_id desc) = 1)
     select experiment, scale, label, campaign, count, coalesce(list({ index: index, id: run_id, computed: computed::double, reused: reused::double,
       failed: failed::double, skipped: skipped::double } order by index) filter (finished_at is not null), []) as runs
     from latest group by experiment, scale, label, git_commit, campaign, count order by max(run_id)`,
  );
  return rows.map((set) => {
    const present = new Set(set.runs.map(({ index }) => index));
    return {
      ...set,
      missing: Array.from({ length: set.count }, (_, at) => at + 1).filter((index) => !present.has(index)),
    };
  });
}

/** For each complete set of shards, stores one run that has all their results. Returns every set. */
export async function joinShards(results: string, warn: Warn): Promise<ShardSet[]> {
  const sets = await readStore(results, warn, shardSets);
  for (const { runs, missing, count } of sets) {
    if (missing.length > 0) continue;
    // It sorts after its shards, and is the same wherever they are merged.
    const id = `${runs
      .map((run) => run.id)
      .sort()
      .at(-1)}-all${hashValue(runs).slice(0, 8)}`;
    if (await readSegment(results, segmentName(id, 0))) continue;
    const records = (await Promise.all(runs.map((run) => readSegment(results, segmentName(run.id, 0))))).map(
      (segment) => segment?.started,
    );
    if (records.every((record) => record !== undefined)) {
      const total = (name: keyof TrialCounts): number => runs.reduce((sum, run) => sum + run[name], 0);
      const counts = {
        computed: total('computed'),
        reused: total('reused'),
        failed: total('failed'),
        skipped: total('skipped'),
      };
      const started = joined(records, id, count);
      await writeSegment(results, { run: id, started, finished: { at: started.startedAt, counts } }, 0);
    }
  }
  return sets;
}

/** Measured series are each run's own, so a point takes them from the shard that measured it. */
function joined(records: readonly RunRecord[], id: string, count: number): RunRecord {
  const [{ shard: _, renews: ___, ...first }] = records;
  const variants = Object.keys(first.spec.variants).length;
  const selections = first.selections.map((__, at) => records[Math.floor(at / variants) % count].selections[at]);
  const series = new Map(records.flatMap((record) => record.series.map((each) => [each.key, each])));
  const startedAt = records.map((record) => record.startedAt).sort()[count - 1];
  return {
    ...first,
    id,
    startedAt,
    selections,
    series: [...new Set(selections.map((each) => each.series))].flatMap((key) => series.get(key) ?? []),
  };
}

export function missingShards({ experiment, missing, count }: ShardSet): string {
  const listed = `${missing.slice(0, 20).join(', ')}${missing.length > 20 ? `, and ${missing.length - 20} more` : ''}`;
  return `${experiment}: shard${missing.length > 1 ? 's' : ''} ${listed} of ${count} ${missing.length > 1 ? 'are' : 'is'} missing or unfinished; run with --shard ${missing[0]}/${count}, and merge that too`;
}
