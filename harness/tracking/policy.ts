import { existsSync } from 'node:fs';
import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../model/checking/suggest.ts';
import { parseWith } from '../../model/checking/validate.ts';
import { InputError } from '../../model/errors.ts';
import { thresholdSchema } from '../../model/plug-ins/metric.ts';
import { select } from '../store/sql.ts';
import type { Warn } from '../system/options.ts';
import type { Acceptance } from './accepted.ts';
import { type Benchmark, matcherOf } from './benchmarks.ts';
import { type Rename, renameOf, splitRename } from './renames.ts';
import { Rules } from './rules.ts';
import { readSettings, SETTINGS_FILE, type Settings } from './settings-file.ts';

export interface PolicyOptions {
  /** Such as `10%` for every metric with noise, `wall_time=10%` for one metric, or `parse=30%` for one benchmark. */
  readonly threshold?: readonly string[];
  /** The only metrics that can fail the gate. By default each metric says so itself. */
  readonly gate?: readonly string[];
  /** Benchmarks that cannot fail the gate. `*` matches any text. */
  readonly ignore?: readonly string[];
  /** `OLD=NEW`: one benchmark under two names. */
  readonly rename?: readonly string[];
  /** The file of accepted changes and settings; by default `accepted-changes.yaml`, if there is one. */
  readonly accepted?: string;
}

/** How a team judges its benchmarks: its file, with the options laid over it. */
export interface Policy {
  readonly rules: Rules;
  readonly rename: Rename;
  readonly accepted: readonly Acceptance[];
  readonly since?: string;
}

interface Known {
  readonly metrics: readonly string[];
  readonly benchmarks: readonly Benchmark[];
}

/** Finds the mistakes that show without results, before any time goes into measuring. */
export function checkPolicy(options: PolicyOptions): void {
  settingsOf(options);
  for (const text of options.threshold ?? []) splitThreshold(text);
  for (const text of options.rename ?? []) splitRename(text, new Set());
}

export async function policyOf(connection: DuckDBConnection, options: PolicyOptions, warn: Warn): Promise<Policy> {
  const settings = settingsOf(options);
  const known = await knownNames(connection);
  const variants = new Set(known.benchmarks.map(({ variant }) => variant));
  const renamed = (options.rename ?? []).map((text) => splitRename(text, variants));
  const rename = renameOf(new Map([...Object.entries(settings.rename ?? {}), ...renamed]));
  const given = (options.threshold ?? []).map(splitThreshold);
  const thresholds = [[undefined, settings.threshold] as const, ...Object.entries(settings.thresholds ?? {}), ...given];
  const named = thresholds.filter((each): each is [string, number] => each[0] !== undefined);

  // The file may serve several stores, so only the options must name something in this one.
  const isBenchmark = (pattern: string): boolean =>
    known.benchmarks.map((each) => ({ ...each, variant: rename(each.variant) })).some(matcherOf(pattern));
  const noBenchmark = (name: string): string => `no benchmark is named "${name}"; ${suggest(name, [...variants])}`;
  for (const name of options.ignore ?? []) if (!isBenchmark(name)) warn(`--ignore: ${noBenchmark(name)}`);
  for (const name of renamed.flat()) if (!variants.has(name)) warn(`--rename: ${noBenchmark(name)}`);
  for (const [name] of given) {
    if (name === undefined || known.metrics.includes(name) || isBenchmark(name)) continue;
    const advice = suggest(name, [...known.metrics, ...new Set([...variants].map(rename))]);
    throw new InputError(`no metric with a direction is named "${name}", and no benchmark; ${advice}`);
  }
  // A misspelt one, wherever it is written, would let everything pass.
  const gate = options.gate ?? settings.gate;
  const unknown = gate?.find((name) => !known.metrics.includes(name));
  if (unknown !== undefined)
    throw new InputError(`no metric with a direction is named "${unknown}"; ${suggest(unknown, [...known.metrics])}`);

  const rules = new Rules({
    threshold: thresholds.findLast(([name]) => name === undefined)?.[1],
    byMetric: new Map(named),
    byBenchmark: named.filter(([name]) => !known.metrics.includes(name)),
    gate,
    ignore: [...(settings.ignore ?? []), ...(options.ignore ?? [])],
  });
  const accepted = (settings.accepted ?? []).map((each) =>
    each.variant === undefined ? each : { ...each, variant: rename(each.variant) },
  );
  return { rules, rename, accepted, since: settings.since };
}

function settingsOf({ accepted }: PolicyOptions): Settings {
  return accepted !== undefined || existsSync(SETTINGS_FILE) ? readSettings(accepted ?? SETTINGS_FILE) : {};
}

function splitThreshold(text: string): [name: string | undefined, threshold: number] {
  const [, name, amount] = /^(?:(.*)=)?([^=]*)$/s.exec(text) as RegExpExecArray;
  try {
    return [name, parseWith(thresholdSchema, /^[\d.]+$/.test(amount) ? Number(amount) : amount)];
  } catch {
    throw new InputError(`--threshold ${text}: expected a percentage, as in 10%, wall_time=10% or parse=30%`);
  }
}

async function knownNames(connection: DuckDBConnection): Promise<Known> {
  const metrics = await select<{ name: string }>(
    connection,
    `select distinct m.key as name from (select distinct metrics from store.runs), json_each(metrics) v, json_each(v.value) m
     where (m.value->>'better') is not null order by name`,
  );
  const benchmarks = await select<{ experiment: string; variant: string; factors: string }>(
    connection,
    'select distinct experiment, variant, factors from store.selections s join store.runs on runs.id = s.run order by all',
  );
  return {
    metrics: metrics.map(({ name }) => name),
    benchmarks: benchmarks.map((each) => ({ ...each, factors: JSON.parse(each.factors) })),
  };
}
