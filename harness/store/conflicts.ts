import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import type { Warn } from '../system/options.ts';
import { readStore } from './database.ts';
import { intersection, type Range } from './ranges.ts';
import { type Layout, ROW_KINDS } from './records.ts';
import { rowsHash, rowTable } from './row-tables.ts';
import { type ShardSet, shardSets } from './shards.ts';
import { select } from './sql.ts';

interface Held {
  readonly key: string;
  readonly layout: string;
  readonly name: string;
  readonly coverage: Range[];
}

/** Throws if two results folders have other values for the same computed trial, or shards that do not belong together. */
export async function refuseConflicts(folders: readonly string[], warn: Warn): Promise<void> {
  const stores: { folder: string; held: Map<string, Held>; sets: ShardSet[] }[] = [];
  for (const folder of folders)
    stores.push(
      await readStore(folder, warn, async (connection) => ({
        folder,
        held: await heldIn(connection),
        sets: await shardSets(connection),
      })),
    );
  refuseStrangers(stores.flatMap(({ folder, sets }) => sets.map((set) => ({ ...set, folder }))));
  for (const [at, later] of stores.entries()) {
    for (const earlier of stores.slice(0, at)) {
      const shared = [...later.held.values()].flatMap((series) => {
        const coverage = intersection(series.coverage, earlier.held.get(series.key)?.coverage ?? []);
        return coverage.length > 0 ? [{ ...series, coverage: [...coverage] }] : [];
      });
      if (shared.length === 0) continue;
      const [first, second] = [await digests(earlier.folder, shared, warn), await digests(later.folder, shared, warn)];
      const odd = shared.find(({ key }) => first.get(key) !== second.get(key));
      if (odd) {
        throw new InputError(
          `${earlier.folder} and ${later.folder} have conflicting results for the same trials (${odd.name}), so nothing was merged; a computed back end must give the same answer everywhere: look for an unseeded draw, a clock, or a file that it reads`,
        );
      }
    }
  }
}

/** Two incomplete sets that each have shards the other lacks were meant to be one. */
function refuseStrangers(sets: readonly (ShardSet & { folder: string })[]): void {
  const indices = (set: ShardSet): Set<number> =>
    new Set(
      sets
        .filter(
          (other) =>
            other.campaign === set.campaign && other.count === set.count && other.experiment === set.experiment,
        )
        .flatMap(({ runs }) => runs.map(({ index }) => index)),
    );
  const partial = sets.map((set) => ({ ...set, has: indices(set) })).filter(({ has, count }) => has.size < count);
  for (const set of partial) {
    const other = partial.find(
      ({ experiment, scale, count, campaign, has }) =>
        experiment === set.experiment &&
        scale === set.scale &&
        count === set.count &&
        campaign !== set.campaign &&
        ![...has].some((index) => set.has.has(index)),
    );
    if (other) {
      throw new InputError(
        `the shards of ${set.experiment} in ${set.folder} and ${other.folder} conflict: they ran another spec, seed, code or tools, so nothing was merged; run them all from one commit, on machines set up alike`,
      );
    }
  }
}

async function heldIn(connection: DuckDBConnection): Promise<Map<string, Held>> {
  const rows = await select<Held>(
    connection,
    `select key, layouts.layout, name, coverage from store.series join store.layouts on layouts.id = series.layout
     join (select series, list({ first: first_sample, "end": end_sample } order by first_sample) as coverage from store.coverage group by all) c on c.series = series.id
     join (select series, min(experiment || ', ' || variant || ', at ' || factors) as name from store.selections join store.runs on id = run group by all) s on s.series = series.id
     where not measured`,
  );
  return new Map(rows.map((row) => [row.key, row]));
}

/** Per series, a sum of the hashes of its rows within the given samples. */
function digests(folder: string, series: readonly Held[], warn: Warn): Promise<Map<string, string>> {
  return readStore(folder, warn, async (connection) => {
    const sums = new Map<string, string>();
    for (const written of new Set(series.map(({ layout }) => layout))) {
      const layout: Layout = JSON.parse(written);
      const ranges = series
        .filter((each) => each.layout === written)
        .flatMap(({ key, coverage }) => coverage.map((range) => ({ key, ...range })));
      for (const kind of ROW_KINDS) {
        if (!layout[kind]) continue;
        const rows = await select<{ key: string; sum: string }>(
          connection,
          `with wanted as (select key, id, first, "end" from store.series
             join (select unnest(from_json(?::json, '[{"key": "varchar", "first": "integer", "end": "integer"}]'), recursive := true)) using (key))
           select key, ${rowsHash(layout[kind])} as sum
           from store.${rowTable(kind, layout[kind])} join wanted on series = id and sample >= first and sample < "end" group by key`,
          [JSON.stringify(ranges)],
        );
        for (const { key, sum } of rows) sums.set(key, `${sums.get(key)} ${sum}`);
      }
    }
    return sums;
  });
}
