import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import { type Warn, warnerOf } from '../system/options.ts';
import { type Compared, compareRuns, type MetricComparison } from './compare.ts';
import { atTip, findRuns } from './find-runs.ts';
import { type Policy, type PolicyOptions, policyOf } from './policy.ts';
import { nameOf, type RunName, type TrackedRun } from './runs.ts';
import type { TrackedOptions } from './tracked.ts';

export type CompareOptions = TrackedOptions & PolicyOptions;

export interface Comparison extends Compared {
  readonly base: string;
  readonly head: string;
  readonly runs: { readonly base: readonly RunName[]; readonly head: readonly RunName[] };
  readonly regressions: number;
  /** Of the gating ratios, each turned so that above 1 is worse. One from or to 0 is left out. */
  readonly geometricMean: { readonly ratio: number; readonly count: number } | null;
  readonly warnings: readonly string[];
}

export interface NamedRuns {
  readonly name: string;
  readonly runs: readonly TrackedRun[];
}

export async function compareNamed(
  connection: DuckDBConnection,
  all: readonly TrackedRun[],
  [base, head]: readonly [string, string],
  options: CompareOptions,
  warn: Warn,
): Promise<Comparison> {
  const headRuns = await findRuns(all, head);
  const sides = [
    { name: base, runs: await baseRunsOf(all, base, { name: head, runs: headRuns }, warn) },
    { name: head, runs: headRuns },
  ] as const;
  const comparison = await compareSides(connection, sides, await policyOf(connection, options, warn), warn);
  if (comparison.metrics.length > 0 || comparison.regressions > 0) return comparison;
  throw new InputError(
    `${base} and ${head} have nothing to compare: results are paired by experiment, variant and factors, and need a metric that says which direction is better`,
  );
}

export async function compareSides(
  connection: DuckDBConnection,
  [base, head]: readonly [NamedRuns, NamedRuns],
  policy: Policy,
  warnUser: Warn,
): Promise<Comparison> {
  const warnings: string[] = [];
  const warn = warnerOf({
    onWarning: (message) => {
      warnings.push(message);
      warnUser(message);
    },
  });
  const { metrics, unpaired } = await compareRuns(connection, [base.runs, head.runs], policy, warn);
  return {
    base: base.name,
    head: head.name,
    runs: { base: base.runs.map(nameOf), head: head.runs.map(nameOf) },
    regressions: [...metrics, ...unpaired].filter(({ regression }) => regression).length,
    geometricMean: geometricMeanOf(metrics),
    metrics,
    unpaired,
    warnings,
  };
}

/** A run is never held against itself. Where the head is a branch's last run, the branch stands for the run before. */
async function baseRunsOf(
  all: readonly TrackedRun[],
  base: string,
  head: NamedRuns,
  warn: Warn,
): Promise<TrackedRun[]> {
  const taken = new Map(head.runs.map((run) => [run.experiment, run]));
  const isFree = (run: TrackedRun): boolean => taken.get(run.experiment) !== run;
  const others = (await findRuns(all, base)).filter(isFree);
  if (others.length > 0) return others;
  const before = await atTip(all.filter((run) => run.branch === base && isFree(run)));
  if (before.length === 0)
    throw new InputError(`${base} and ${head.name} are the same run; for the one before, compare previous last`);
  warn(`${head.name} is the last run on ${base}, so it is compared with the one before`);
  return before;
}

function geometricMeanOf(metrics: readonly MetricComparison[]): Comparison['geometricMean'] {
  const logarithms = metrics.flatMap(({ gates, ratio, better }) =>
    gates && ratio ? Math.log(ratio) * (better === 'lower' ? 1 : -1) : [],
  );
  const count = logarithms.length;
  return count === 0 ? null : { ratio: Math.exp(logarithms.reduce((sum, each) => sum + each) / count), count };
}
