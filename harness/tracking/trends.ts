import type { DuckDBConnection } from '@duckdb/node-api';
import { scaled } from '../../model/time/quantity.ts';
import { LONGEST_SERIES } from '../../stats/change-points.ts';
import { centreOf, errorOfCentre } from '../../stats/two-samples.ts';
import type { Factors } from '../spec/references.ts';
import type { Warn } from '../system/options.ts';
import { type Case, casesOf, type Reading, readingsOf } from './readings.ts';
import { conversion, type Rule, type Rules } from './rules.ts';
import type { TrackedRun } from './runs.ts';
import { caseTitle } from './wording.ts';

/** One metric of one benchmark, run after run. */
export interface Trend {
  readonly experiment: string;
  readonly variant: string;
  readonly factors: Factors;
  readonly metric: string;
  readonly unit: string | null;
  readonly rule: Rule;
  /** `error` is the standard error that a run's repeats give its value, or 0. */
  readonly points: readonly { readonly run: TrackedRun; readonly value: number; readonly error: number }[];
}

/** The trends of the benchmarks that are still run, in the unit and at the scale that they last had. */
export async function trendsOf(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  rules: Rules,
  warn: Warn,
  onlyMeasured = false,
): Promise<Trend[]> {
  const cases = (await casesOf(connection, runs)).filter(({ measured }) => measured || !onlyMeasured);
  const readings = await readingsOf(connection, cases);
  const histories = new Map<string, { where: Case; name: string; reading: Reading }[]>();
  for (const [at, where] of cases.entries()) {
    for (const [name, reading] of readings[at]) {
      const key = JSON.stringify([where.key, name]);
      if (!histories.has(key)) histories.set(key, []);
      histories.get(key)?.push({ where, name, reading });
    }
  }
  return [...histories.values()].flatMap((history) => {
    const { where: last, name, reading: latest } = history[history.length - 1];
    const rule = rules.of(name, latest.metric, last.measured);
    if (!rule) return [];
    const located = { experiment: last.run.experiment, variant: last.variant, factors: last.factors };
    // A computed mean over other samples is another quantity.
    const alike = history.filter(
      ({ where }) => where.run.scale === last.run.scale && (last.measured || where.samples === last.samples),
    );
    const points = alike.slice(-LONGEST_SERIES).flatMap(({ where, reading: { metric, mean, values } }) => {
      const factor = conversion(metric.unit, latest.metric.unit);
      if (factor !== undefined) {
        const value = scaled(rule.exact || !where.measured ? mean : centreOf(values), factor);
        return [{ run: where.run, value, error: scaled(errorOfCentre(values), factor) }];
      }
      warn(
        `${caseTitle(located)}: ${name} once had ${metric.unit ?? 'no unit'}, which cannot be converted; those runs are left out`,
      );
      return [];
    });
    return [{ ...located, metric: name, unit: latest.metric.unit ?? null, rule, points }];
  });
}

/** A branch's own slow commits are no step in the history of the main line. Runs with no branch belong to any. */
export function onBranch(runs: readonly TrackedRun[], wanted: string | undefined, warn: Warn): TrackedRun[] {
  const counts = new Map<string, number>();
  for (const { branch } of runs) if (branch) counts.set(branch, (counts.get(branch) ?? 0) + 1);
  const [[commonest] = []] = [...counts].sort(([, a], [, b]) => b - a);
  const chosen = wanted ?? ['main', 'master'].find((name) => counts.has(name)) ?? commonest;
  if (wanted === undefined && counts.size > 1)
    warn(`this is the history of the branch ${chosen}; choose another with --branch`);
  return runs.filter(({ branch }) => branch === null || branch === chosen);
}
