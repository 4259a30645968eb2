import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import { unneeded } from '../store/remove-runs.ts';
import { findRuns } from './find-runs.ts';
import { isoDate } from './import/imported.ts';
import { suiteOf, type TrackedRun } from './runs.ts';
import type { TrackedOptions } from './tracked.ts';

export interface PruneOptions extends TrackedOptions {
  /** How many of the latest runs of each experiment and scale stay. The last always does. */
  readonly keep?: number;
  /** Only runs before this date go. */
  readonly before?: string;
  /** Runs to remove whatever their age, each by its id, label or commit. */
  readonly run?: readonly string[];
  /** A history file, which is restored first and loses the same runs. */
  readonly history?: string;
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

interface Limits {
  readonly keep: number;
  readonly before: string;
  readonly named: readonly string[];
}

export function pruneLimits(options: PruneOptions): Limits {
  const { keep = 1, run: named = [] } = options;
  if (options.keep === undefined && options.before === undefined) {
    if (named.length > 0) return { keep, before: '', named };
    throw new InputError('say what to remove, with --keep N, --before DATE or --run RUN_OR_COMMIT');
  }
  if (!Number.isInteger(keep) || keep < 1)
    throw new InputError(`keep: expected a whole number of 1 or more, got ${keep}`);
  const before = options.before === undefined ? '9' : isoDate(options.before);
  if (!before) throw new InputError(`--before: expected a date such as 2026-01-31, got "${options.before}"`);
  return { keep, before, named };
}

/** `doomed` also holds the parts and shards of the runs that go. */
export async function chooseOldRuns(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  { keep, before, named }: Limits,
): Promise<{ pruned: Pruned; doomed: Set<string> }> {
  const chosen = new Set<TrackedRun>();
  for (const name of named) for (const run of await findRuns(runs, name)) chosen.add(run);
  const newer = new Map<string, number>();
  for (const run of runs.filter((each) => !chosen.has(each)).reverse()) {
    const suite = suiteOf(run);
    const count = newer.get(suite) ?? 0;
    if (run.date < before && count >= keep) chosen.add(run);
    newer.set(suite, count + 1);
  }
  const old = runs.filter((run) => chosen.has(run));
  const doomed = await unneeded(
    connection,
    old.map(({ run_id }) => run_id),
  );
  const removed = old
    .filter(({ run_id }) => doomed.has(run_id))
    .map(({ run_id, experiment, date, label }) => ({ run_id, experiment, date, label }));
  return { pruned: { removed, reused: old.length - removed.length }, doomed };
}
