import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import { unneeded } from '../store/remove-runs.ts';
import { isoDate } from './import/imported.ts';
import type { TrackedRun } from './runs.ts';
import type { TrackedOptions } from './tracked.ts';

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

interface Limits {
  readonly keep: number;
  readonly before: string;
}

export function pruneLimits(options: PruneOptions): Limits {
  const { keep = 1 } = options;
  if (options.keep === undefined && options.before === undefined)
    throw new InputError('say what to remove, with --keep N or --before DATE');
  if (!Number.isInteger(keep) || keep < 1)
    throw new InputError(`keep: expected a whole number of 1 or more, got ${keep}`);
  const before = options.before === undefined ? '9' : isoDate(options.before);
  if (!before) throw new InputError(`--before: expected a date such as 2026-01-31, got "${options.before}"`);
  return { keep, before };
}

/** `doomed` also holds the parts and shards of the runs that go. */
export async function chooseOldRuns(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  { keep, before }: Limits,
): Promise<{ pruned: Pruned; doomed: Set<string> }> {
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
  return { pruned: { removed, reused: old.length - removed.length }, doomed };
}
