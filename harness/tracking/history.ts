import type { DuckDBConnection } from '@duckdb/node-api';
import type { Warn } from '../system/options.ts';
import { inAncestryOrder } from './ancestry.ts';
import { type Absence, Attendance, absencesOf } from './attendance.ts';
import type { Standing } from './changes.ts';
import { firstRunsWith } from './find-runs.ts';
import type { Policy } from './policy.ts';
import { casesOf, readingsOf } from './readings.ts';
import type { TrackedRun } from './runs.ts';
import { runsBefore } from './since.ts';
import { type Trend, trendsOf } from './trends.ts';

/** The runs of one branch, ready to be judged. */
export interface History extends Standing {
  /** In the order of their commits. */
  readonly runs: readonly TrackedRun[];
  readonly trends: readonly Trend[];
  readonly absent: readonly Absence[];
}

export async function historyOf(
  connection: DuckDBConnection,
  byDate: readonly TrackedRun[],
  { rules, rename, accepted, since }: Policy,
  warn: Warn,
  onlyMeasured = false,
): Promise<History> {
  const runs = await inAncestryOrder(byDate);
  const cases = (await casesOf(connection, runs, rename)).filter(({ measured }) => measured || !onlyMeasured);
  const readings = await readingsOf(connection, cases);
  const attendance = new Attendance(cases);
  const earlier = since === undefined ? new Set<TrackedRun>() : await runsBefore(runs, since);
  if (earlier.size === runs.length && earlier.size > 0)
    warn(`nothing was run since ${since}, so no change can fail the gate`);
  const placed = [...accepted];
  for (const each of accepted)
    for (const { run_id } of await firstRunsWith(runs, each.at)) placed.push({ ...each, at: run_id });
  return {
    runs,
    trends: trendsOf(cases, readings, rules, warn),
    absent: absencesOf(cases, readings, attendance, rules),
    accepted: placed,
    earlier,
    isRetired: ({ points }) => attendance.statusOf(points.map(({ run }) => run)) === 'retired',
  };
}
