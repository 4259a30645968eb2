import type { DuckDBConnection } from '@duckdb/node-api';
import type { Warn } from '../system/options.ts';
import { onBranch } from './branches.ts';
import { changesOf } from './changes.ts';
import { historyOf } from './history.ts';
import { policyOf } from './policy.ts';
import { shortName, trackedRuns } from './runs.ts';
import { caseTitle } from './wording.ts';

const BENCHMARK = { experiment: 'varchar', benchmark: 'varchar', metric: 'varchar', unit: 'varchar' };

/** Makes the tables `trends` and `changes`: what the command `changes` sees of measured results, and what it finds. */
export async function defineTrackingTables(connection: DuckDBConnection, warn: Warn): Promise<void> {
  const runs = onBranch(await trackedRuns(connection), undefined, warn);
  const history = await historyOf(connection, runs, await policyOf(connection, {}, warn), warn, true);
  const { trends } = history;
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
      .flatMap((trend) => changesOf(trend, history))
      .map((change) => ({
        ...change,
        benchmark: caseTitle(change),
        commits: [change.from, change.to].map(shortName).join('..'),
      })),
  );
}
