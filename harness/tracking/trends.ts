import { scaled } from '../../model/time/quantity.ts';
import { LONGEST_SERIES } from '../../stats/change-points.ts';
import { centreOf, errorOfCentre } from '../../stats/two-samples.ts';
import type { Factors } from '../spec/references.ts';
import type { Warn } from '../system/options.ts';
import { benchmarkOf, type Case, type Reading } from './readings.ts';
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

/** Each is in the unit and at the scale that it last had. */
export function trendsOf(
  cases: readonly Case[],
  readings: readonly Map<string, Reading>[],
  rules: Rules,
  warn: Warn,
): Trend[] {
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
    const located = benchmarkOf(last);
    const rule = rules.of(located, name, latest.metric, last.measured);
    if (!rule) return [];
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
