import { existsSync } from 'node:fs';
import type { DuckDBConnection } from '@duckdb/node-api';
import type { Warn } from '../system/options.ts';
import { ACCEPTED_FILE, readAccepted } from './accepted.ts';
import { changesOf } from './changes.ts';
import { Rules } from './rules.ts';
import { shortName, trackedRuns } from './runs.ts';
import { onBranch, trendsOf } from './trends.ts';
import { caseTitle } from './wording.ts';

const BENCHMARK = { experiment: 'varchar', benchmark: 'varchar', metric: 'varchar', unit: 'varchar' };

/** Makes the tables `trends` and `changes`: what the command `changes` sees of measured results, and what it finds. */
export async function defineTrackingTables(connection: DuckDBConnection, warn: Warn): Promise<void> {
  const runs = onBranch(await trackedRuns(connection), undefined, warn);
  const trends = await trendsOf(connection, runs, new Rules({}, []), warn, true);
  const accepted = existsSync(ACCEPTED_FILE) ? readAccepted(ACCEPTED_FILE) : [];
  const create = (name: string, columns: Record<string, string>, rows: readonly object[]): Promise<unknown> =>
    connection.run(
      `create or replace temporary table ${name} as select unnest(from_json(?::json, '${JSON.stringify([columns])}'), recursive := true)`,
      [JSON.stringify(rows)],
    );
  await create(
    'trends',
    {
      ...BENCHMARK,
      better: 'varchar',
      gates: 'boolean',
      started_at: 'timestamp',
      git_commit: 'varchar',
      value: 'double',
    },
    trends.flatMap(({ points, rule, ...trend }) =>
      points.map(({ run, value }) => ({
        ...trend,
        ...rule,
        benchmark: caseTitle(trend),
        started_at: run.date,
        git_commit: run.commit,
        value,
      })),
    ),
  );
  await create(
    'changes',
    {
      ...BENCHMARK,
      before: 'double',
      after: 'double',
      ratio: 'double',
      status: 'varchar',
      commits: 'varchar',
      note: 'varchar',
    },
    trends
      .flatMap((trend) => changesOf(trend, accepted))
      .map((change) => ({
        ...change,
        benchmark: caseTitle(change),
        commits: [change.from, change.to].map(shortName).join('..'),
      })),
  );
}
