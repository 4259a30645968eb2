import type { Metric } from '../../model/plug-ins/metric.ts';
import { standardOf } from '../../model/time/quantity.ts';
import { type Benchmark, matcherOf } from './benchmarks.ts';

/** How one metric of one benchmark is judged. */
export interface Rule {
  readonly better: 'lower' | 'higher';
  readonly threshold: number;
  readonly gates: boolean;
  readonly exact: boolean;
}

/** What the user says, over what the metrics declare. */
export interface Overrides {
  /** For every metric with noise. */
  readonly threshold?: number;
  readonly byMetric: ReadonlyMap<string, number>;
  /** By pattern. The last that matches counts. */
  readonly byBenchmark: readonly (readonly [string, number])[];
  readonly gate?: readonly string[];
  readonly ignore: readonly string[];
}

/** Runs of the same code commonly differ by a few percent, however steady each run is within itself. */
const DEFAULT_THRESHOLD = 0.05;

export class Rules {
  private readonly overrides: Overrides;

  constructor(overrides: Overrides) {
    this.overrides = overrides;
  }

  /** Undefined for a metric with no direction, which is not tracked. */
  of(benchmark: Benchmark, name: string, metric: Metric, measured: boolean): Rule | undefined {
    const { better, threshold, gate = true, exact: declaredExact = false } = metric;
    const { threshold: general, byMetric, byBenchmark, gate: gating } = this.overrides;
    const exact = declaredExact || !measured;
    const usual = exact ? (threshold ?? 0) : (general ?? threshold ?? DEFAULT_THRESHOLD);
    const own = byBenchmark.findLast(([pattern]) => matcherOf(pattern)(benchmark))?.[1];
    return (
      better && {
        better,
        exact,
        threshold: own ?? byMetric.get(name) ?? usual,
        gates: !this.ignores(benchmark) && (gating?.includes(name) ?? gate),
      }
    );
  }

  ignores(benchmark: Benchmark): boolean {
    return this.overrides.ignore.some((pattern) => matcherOf(pattern)(benchmark));
  }
}

/** What to multiply by to go from one unit to the other; undefined if they measure different things. */
export function conversion(from: string | undefined, to: string | undefined): number | undefined {
  const [first, second] = [standardOf(from), standardOf(to)];
  return first.unit === second.unit ? first.factor / second.factor : undefined;
}

export function isWorse(difference: number, { better }: Rule): boolean {
  return better === 'lower' ? difference > 0 : difference < 0;
}

/** Null where a ratio means nothing: from 0, or with a negative value. */
export function ratioOf(before: number, after: number): number | null {
  return before > 0 && after >= 0 ? after / before : before === after ? 1 : null;
}
