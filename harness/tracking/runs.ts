import type { DuckDBConnection } from '@duckdb/node-api';
import type { Conditions, Provenance, RunRecord } from '../store/records.ts';
import { select } from '../store/sql.ts';

/** What a report says of a run. */
export interface RunName {
  readonly run_id: string;
  readonly label: string | null;
  readonly commit: string | null;
  readonly date: string;
}

export interface TrackedRun extends RunName {
  readonly id: number;
  readonly experiment: string;
  readonly scale: string | null;
  readonly branch: string | null;
  readonly dirty: boolean | null;
  readonly machine: Provenance['machine'];
  readonly conditions: Conditions | null;
  readonly metrics: RunRecord['metrics'];
}

/** Shards count through the run that joins them. Oldest first, by the date of the measurements: an import may be older than the runs before it. */
export async function trackedRuns(connection: DuckDBConnection): Promise<TrackedRun[]> {
  const rows = await select<{ run: string }>(
    connection,
    `select to_json({ id: id, run_id: run_id, experiment: experiment, scale: scale, label: label, commit: git_commit,
       branch: git_branch, dirty: git_dirty, date: strftime(started_at, '%Y-%m-%dT%H:%M:%S.%gZ'), machine: machine,
       conditions: conditions, metrics: metrics }) as run
     from store.runs where shard is null order by started_at, run_id`,
  );
  return rows.map(({ run }) => JSON.parse(run));
}

export function nameOf({ run_id, label, commit, date }: RunName): RunName {
  return { run_id, label, commit, date };
}

/** The same for the runs of one experiment at one scale. */
export function suiteOf({ experiment, scale }: TrackedRun): string {
  return JSON.stringify([experiment, scale]);
}

export function shortName({ commit, label, date }: RunName): string {
  return commit?.replace(/^([0-9a-f]{10})[0-9a-f]{30,}$/, '$1') ?? label ?? date.slice(0, 16).replace('T', ' ');
}

/** Either may be abbreviated. */
export function isAtCommit({ commit }: RunName, wanted: string): boolean {
  if (commit === null || commit === wanted) return commit !== null;
  const [short, long] = [commit.toLowerCase(), wanted.toLowerCase()].sort((a, b) => a.length - b.length);
  return /^[0-9a-f]{4,}$/.test(short) && /^[0-9a-f]+$/.test(long) && long.startsWith(short);
}

/** In words; empty if the two machines agree wherever both are known. */
export function machineDifference(a: TrackedRun, b: TrackedRun, keys: readonly string[]): string {
  return keys
    .filter((key) => key in a.machine && key in b.machine && a.machine[key] !== b.machine[key])
    .map((key) => `${key} ${a.machine[key]} and ${b.machine[key]}`)
    .join('; ');
}
