import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../model/errors.ts';
import { scaled } from '../../model/time/quantity.ts';
import type { Warn } from '../system/options.ts';
import type { Benchmark } from './benchmarks.ts';
import { type Judgement, judgePair, type Side } from './judge-pair.ts';
import type { Policy } from './policy.ts';
import { benchmarkOf, type Case, casesOf, type Reading, readingsOf } from './readings.ts';
import type { Rename } from './renames.ts';
import { conversion, type Rule, type Rules } from './rules.ts';
import { machineDifference, type TrackedRun } from './runs.ts';
import { caseTitle } from './wording.ts';

export interface MetricComparison extends Benchmark, Judgement, Rule {
  readonly metric: string;
  readonly unit: string | null;
  /** Of the base and the head: the values used, and the trials that failed or timed out. */
  readonly samples: readonly [number, number];
  readonly failed: readonly [number, number];
  readonly regression: boolean;
}

export interface Unpaired extends Benchmark {
  readonly reason: string;
  /** Whether it fails every trial in the head, and is not ignored. */
  readonly failing: boolean;
  /** Whether it is failing, and did not fail in the base. */
  readonly regression: boolean;
}

export interface Compared {
  readonly metrics: readonly MetricComparison[];
  readonly unpaired: readonly Unpaired[];
}

interface Pair extends Omit<MetricComparison, keyof Judgement | 'regression'> {
  readonly sides: readonly [Side, Side];
  readonly incomparable: boolean;
}

/** The chance that any of the gating intervals misses. */
const FAMILY_ALPHA = 0.05;

export async function compareRuns(
  connection: DuckDBConnection,
  runs: readonly [base: readonly TrackedRun[], head: readonly TrackedRun[]],
  { rules, rename }: Policy,
  warn: Warn,
): Promise<Compared> {
  const bases = await latestCases(connection, runs[0], rename, warn);
  const heads = await latestCases(connection, runs[1], rename, warn);
  const unpaired: Unpaired[] = [];
  for (const [own, other, side] of [
    [bases, heads, 'base'],
    [heads, bases, 'head'],
  ] as const) {
    for (const each of own.values()) {
      if (other.has(each.key)) continue;
      const fails = side === 'head' && each.failed >= each.samples;
      const reason = `only in the ${side}${fails ? ', where every trial failed or timed out' : ''}`;
      const failing = fails && !rules.ignores(benchmarkOf(each));
      unpaired.push({ ...benchmarkOf(each), reason, failing, regression: failing });
    }
  }
  const cases = [...heads.values()].flatMap((head) =>
    bases.has(head.key) ? onSameWorkloads(bases.get(head.key) as Case, head) : [],
  );
  const readings = await readingsOf(connection, cases);
  const pairs: Pair[] = [];
  for (let at = 0; at < cases.length; at += 2) {
    const [base, head, before, after] = [cases[at], cases[at + 1], readings[at], readings[at + 1]];
    warnOfDifferences(base, head, warn);
    warnOfNulls([base, head], [before, after], rules, warn);
    if (before.size > 0 && after.size > 0) pairs.push(...pairsOf(base, head, before, after, rules));
    else {
      const [empty, side] = after.size === 0 ? [head, 'head'] : [base, 'base'];
      const reason = `no result in the ${side}${empty.failed > 0 ? `, where ${empty.failed} failed or timed out` : ''}`;
      const failing = after.size === 0 && head.failed > 0 && !rules.ignores(benchmarkOf(head));
      const failedBefore = before.size === 0 && base.failed > 0;
      unpaired.push({ ...benchmarkOf(head), reason, failing, regression: failing && !failedBefore });
    }
  }
  // Bonferroni's correction holds however the metrics depend on each other.
  const alpha = FAMILY_ALPHA / Math.max(1, pairs.filter(({ gates, exact }) => gates && !exact).length);
  const metrics = pairs.map(({ sides, incomparable, ...pair }): MetricComparison => {
    const judged = judgePair(...sides, pair, alpha);
    if (!incomparable) return { ...pair, ...judged, regression: pair.gates && judged.verdict === 'slower' };
    const note = 'the two sides have values for different workloads';
    return { ...pair, ...judged, interval: null, verdict: 'too noisy to tell', note, regression: false };
  });
  return { metrics, unpaired };
}

async function latestCases(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  rename: Rename,
  warn: Warn,
): Promise<Map<string, Case>> {
  const latest = new Map<string, Case>();
  for (const each of await casesOf(connection, runs, rename)) {
    // Night after night at one commit is no mix-up.
    const earlier = latest.get(each.key)?.run;
    if (earlier && (earlier.commit === null || earlier.commit !== each.run.commit))
      warn(`${each.run.experiment}: a name stands for several runs, and the latest is taken`);
    latest.set(each.key, each);
  }
  return latest;
}

function onSameWorkloads(base: Case, head: Case): Case[] {
  const samples = Math.min(base.samples, head.samples);
  return [base, head].map((each) => (base.measured && head.measured ? each : { ...each, samples }));
}

function pairsOf(
  base: Case,
  head: Case,
  before: Map<string, Reading>,
  after: Map<string, Reading>,
  rules: Rules,
): Pair[] {
  return [...after].flatMap(([name, second]) => {
    const first = before.get(name);
    const measured = base.measured && head.measured;
    const rule = rules.of(benchmarkOf(head), name, second.metric, measured);
    if (!first || !rule) return [];
    const factor = conversion(first.metric.unit, second.metric.unit);
    if (factor === undefined) {
      const [from, to] = [first, second].map(({ metric }) => metric.unit ?? 'no unit');
      throw new InputError(
        `${caseTitle(benchmarkOf(head))}: ${name} has ${from} in the base and ${to} in the head, which cannot be converted; correct one, or rename it`,
      );
    }
    const rangeName = name === 'value' ? 'range' : `${name}_range`;
    const side = ({ count, mean, values }: Reading, range: Reading | undefined, by: number): Side => ({
      count,
      mean: scaled(mean, by),
      values: values.map((value) => scaled(value, by)),
      range: range && range.mean * by,
    });
    return {
      ...benchmarkOf(head),
      metric: name,
      unit: second.metric.unit ?? null,
      ...rule,
      samples: [first.count, second.count],
      failed: [base.failed, head.failed],
      sides: [side(first, before.get(rangeName), factor), side(second, after.get(rangeName), 1)],
      incomparable: !measured && first.count !== second.count,
    };
  });
}

/** A mean leaves out the responses with no bound, so it may fall just when things get worse. */
function warnOfNulls(
  cases: readonly Case[],
  readings: readonly Map<string, Reading>[],
  rules: Rules,
  warn: Warn,
): void {
  const results = readings.map((each) => Math.max(0, ...[...each.values()].map(({ count }) => count)));
  for (const [name, { metric }] of new Map(readings.flatMap((each) => [...each]))) {
    const isStored = cases.every(({ metrics }) => name in metrics);
    if (metric.sparse || !isStored || !rules.of(benchmarkOf(cases[1]), name, metric, cases[1].measured)) continue;
    const [before, after] = readings.map((each, side) => results[side] - (each.get(name)?.count ?? 0));
    if (before + after > 0)
      warn(
        `${caseTitle(benchmarkOf(cases[1]))}: ${name} has no value in ${before} trials of the base and ${after} of the head, which are left out`,
      );
  }
}

function warnOfDifferences(base: Case, head: Case, warn: Warn): void {
  const { experiment } = head.run;
  const { identity: first } = base;
  const { identity: second } = head;
  if (
    second.generatorParameters &&
    first.generatorParameters &&
    (first.seed !== second.seed || first.generatorParameters !== second.generatorParameters)
  )
    warn(`${experiment}: the seed or the generator's parameters differ, so the two sides ran other workloads`);
  if (!head.measured) return;
  const machines = machineDifference(base.run, head.run, ['host', 'cpu', 'cores', 'arch']);
  if (machines) warn(`${experiment}: the machines differ (${machines}), so a change may not be the code's`);
  if (base.run.scale !== head.run.scale) warn(`${experiment}: the two sides ran at different scales`);
  if (base.run.conditions?.noisy || head.run.conditions?.noisy)
    warn(`${experiment}: other processes were busy while it was measured`);
}
