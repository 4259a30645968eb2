import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import type { LoadedSpec } from '../spec/load.ts';
import { eachOutput } from '../store/each-output.ts';
import { useCache } from '../store/query-cache.ts';
import type { StoredRun } from '../store/runs.ts';
import { defineView } from '../store/user-query.ts';
import { useRun } from '../store/views.ts';
import { type Setting, settingOf } from './prepare.ts';

/** Sets a connection up for one run's figures, tables and claims: the standard views, then the spec's own. */
export async function useSpec(
  connection: DuckDBConnection,
  run: StoredRun,
  loaded: LoadedSpec,
  results?: string,
): Promise<Setting> {
  await useRun(connection, run, true);
  const { problems } = await eachOutput(
    loaded,
    'views',
    () => undefined,
    (sql, name) => defineView(connection, name, sql),
  );
  // Later views build on earlier ones, so the first mistake is the one to mend.
  if (problems.length > 0) throw new InputError(problems.slice(0, 1));
  await useCache(connection, run, loaded.spec.views, results);
  return settingOf(connection, run, loaded);
}
