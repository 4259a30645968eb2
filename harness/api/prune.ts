import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import { DATABASE_NAME, updateStore } from '../store/database.ts';
import { listSegments, readSegment, removeLitter, runOfSegment, segmentFolder } from '../store/segment-file.ts';
import { select } from '../store/sql.ts';
import { isoDate } from '../tracking/import/imported.ts';
import { type TrackedOptions, withTracked } from '../tracking/tracked.ts';

export interface PruneOptions extends Omit<TrackedOptions, 'threshold' | 'gate'> {
  /** How many of the latest runs of each experiment and scale stay. The last always does. */
  readonly keep?: number;
  /** Only runs before this date go. */
  readonly before?: string;
  readonly dryRun?: boolean;
}

export interface Pruned {
  readonly removed: readonly {
    readonly run_id: string;
    readonly experiment: string;
    readonly date: string;
    readonly label: string | null;
  }[];
  /** Old runs that stay, because newer ones reuse their trials. */
  readonly reused: number;
}

/** A run that has not finished may still be going, for this long. */
const MAY_RUN_DAYS = 7;

/** Removes old runs for good, and gives their space back. */
export async function prune(options: PruneOptions = {}): Promise<Pruned> {
  const { keep = 1, dryRun = false } = options;
  if (options.keep === undefined && options.before === undefined)
    throw new InputError('say what to remove, with --keep N or --before DATE');
  if (!Number.isInteger(keep) || keep < 1)
    throw new InputError(`keep: expected a whole number of 1 or more, got ${keep}`);
  const before = options.before === undefined ? '9' : isoDate(options.before);
  if (!before) throw new InputError(`--before: expected a date such as 2026-01-31, got "${options.before}"`);
  const { pruned, rebuild } = await withTracked(options, async (connection, runs, warn, results) => {
    const old = runs.filter(
      (run, at) =>
        run.date < before &&
        runs.slice(at + 1).filter(({ experiment, scale }) => experiment === run.experiment && scale === run.scale)
          .length >= keep,
    );
    const doomed = await unneeded(
      connection,
      old.map(({ run_id }) => run_id),
    );
    const removed = old
      .filter(({ run_id }) => doomed.has(run_id))
      .map(({ run_id, experiment, date, label }) => ({ run_id, experiment, date, label }));
    const outcome = { removed, reused: old.length - removed.length };
    if (dryRun || doomed.size === 0) return { pruned: outcome };
    const onDisk = listSegments(results);
    await requireSegments(connection, new Set(onDisk), doomed, results);
    // A run's first segment goes last, so that a kill leaves no blocks without their run. This connection keeps writers out.
    for (const name of onDisk.reverse())
      if (doomed.has(runOfSegment(name))) await rm(join(segmentFolder(results), name));
    for (const name of [`${DATABASE_NAME}.wal`, DATABASE_NAME, '_cache'])
      await rm(join(results, name), { recursive: true, force: true });
    await removeLitter(results);
    return { pruned: outcome, rebuild: () => updateStore(results, warn) };
  });
  await rebuild?.();
  return pruned;
}

/** Of these runs and their parts, those whose rows no other run selects. */
async function unneeded(connection: DuckDBConnection, old: readonly string[]): Promise<Set<string>> {
  const tables = await select<{ name: string }>(
    connection,
    "select table_name as name from duckdb_tables() where schema_name = 'store' and table_name like 'trials_%'",
  );
  const supplies = await select<{ supplier: string; user: string }>(
    connection,
    `select distinct coalesce(supplier.part_of, supplier.run_id) as supplier, "user".run_id as "user"
     from (${['store.failures where not superseded', ...tables.map(({ name }) => `store.${name}`)].map((from) => `select distinct series, run from ${from}`).join(' union ')}) r
     join store.selections s using (series) join store.runs supplier on supplier.id = r.run join store.runs "user" on "user".id = s.run`,
  );
  const all = await select<{ id: string; parent: string | null; isShard: boolean; mayRun: boolean }>(
    connection,
    `select run_id as id, part_of as parent, shard is not null as "isShard",
       finished_at is null and started_at > now()::timestamp - interval ${MAY_RUN_DAYS} days as "mayRun" from store.runs`,
  );
  const doomed = new Set(old);
  // A shard goes with the runs that use its rows.
  for (const { id, isShard, parent } of all)
    if (isShard && !parent && supplies.some(({ supplier, user }) => supplier === id && old.includes(user)))
      doomed.add(id);
  for (const { id, mayRun } of all) if (mayRun) doomed.delete(id);
  for (let size = Infinity; doomed.size < size; ) {
    size = doomed.size;
    for (const { supplier, user } of supplies) if (!doomed.has(user)) doomed.delete(supplier);
  }
  for (const { id, parent } of all) if (parent && doomed.has(parent)) doomed.add(id);
  return doomed;
}

async function requireSegments(
  connection: DuckDBConnection,
  onDisk: ReadonlySet<string>,
  doomed: ReadonlySet<string>,
  results: string,
): Promise<void> {
  const ingested = await select<{ name: string }>(connection, 'from store.segments');
  for (const { name } of ingested) {
    if (doomed.has(runOfSegment(name)) || (onDisk.has(name) && (await readSegment(results, name)))) continue;
    throw new InputError(
      `the segment ${name} is gone or damaged, so only the database has its results and pruning would lose them; nothing was removed`,
    );
  }
}
