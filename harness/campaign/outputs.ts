import { join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import type { Problem } from '../../model/errors.ts';
import { type ClaimResult, judgeClaims } from '../claims/judge.ts';
import { drawFigures } from '../figures/draw.ts';
import { useSpec } from '../figures/spec-views.ts';
import type { Plan } from '../plan/plan.ts';
import { beside, readStore } from '../store/database.ts';
import { warnOfRepeats } from '../store/repeats.ts';
import { listRuns, type StoredRun } from '../store/runs.ts';
import type { Warn } from '../system/options.ts';
import { overlapping } from '../system/overlap.ts';

export interface Outputs {
  readonly files: readonly string[];
  readonly claims: readonly ClaimResult[];
  readonly problems: readonly Problem[];
}

/** Draws the figures and judges the claims of plans that have been run. */
export function produceOutputs(plans: readonly Plan[], results: string, warn: Warn): Promise<Outputs[]> {
  const produce = async (connection: DuckDBConnection, { runId, loaded }: Plan): Promise<Outputs> => {
    const stored = (await listRuns(connection)).find((each) => each.runId === runId) as StoredRun;
    await warnOfRepeats(connection, stored, loaded.spec, warn);
    const setting = await useSpec(connection, stored, loaded, results);
    const drawn = await drawFigures({ ...setting, loaded, warn }, join(results, stored.experiment), ['svg']);
    const judged = await judgeClaims(connection, loaded, stored, warn);
    return {
      files: drawn.values.map(({ files }) => files[0]),
      claims: judged.values,
      problems: [...drawn.problems, ...judged.problems],
    };
  };
  const produceAll = (shared: DuckDBConnection): Promise<Outputs[]> =>
    overlapping(plans, (plan) => beside(shared, (connection) => produce(connection, plan)));
  return readStore(results, warn, produceAll, { hasty: true });
}
