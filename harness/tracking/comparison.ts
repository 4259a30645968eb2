import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import { type Warn, warnerOf } from '../system/options.ts';
import { type Compared, compareRuns } from './compare.ts';
import { findRuns } from './find-runs.ts';
import { nameOf, type RunName, type TrackedRun } from './runs.ts';
import type { TrackedOptions } from './tracked.ts';

export type CompareOptions = TrackedOptions;

export interface Comparison extends Compared {
  readonly base: string;
  readonly head: string;
  readonly runs: { readonly base: readonly RunName[]; readonly head: readonly RunName[] };
  readonly regressions: number;
  readonly warnings: readonly string[];
}

export async function compareNamed(
  connection: DuckDBConnection,
  all: readonly TrackedRun[],
  [base, head]: readonly [string, string],
  options: CompareOptions,
  warnUser: Warn,
): Promise<Comparison> {
  const warnings: string[] = [];
  const warn = warnerOf({
    onWarning: (message) => {
      warnings.push(message);
      warnUser(message);
    },
  });
  const headRuns = await findRuns(all, head);
  const taken = new Map(headRuns.map((run) => [run.experiment, run]));
  const named = await findRuns(all, base);
  const others = named.filter((run) => taken.get(run.experiment) !== run);
  if (others.length === 0) warn(`${base} and ${head} are the same run, so nothing can differ`);
  const baseRuns = others.length > 0 ? others : named;
  const { metrics, unpaired } = await compareRuns(connection, [baseRuns, headRuns], options, warn);
  const regressions = [...metrics, ...unpaired].filter(({ regression }) => regression).length;
  if (metrics.length === 0 && regressions === 0) {
    throw new InputError(
      `${base} and ${head} have nothing to compare: results are paired by experiment, variant and factors, and need a metric that says which direction is better`,
    );
  }
  return {
    base,
    head,
    runs: { base: baseRuns.map(nameOf), head: headRuns.map(nameOf) },
    regressions,
    metrics,
    unpaired,
    warnings,
  };
}
