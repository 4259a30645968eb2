import { suggest } from '../../model/checking/suggest.ts';
import { parseWith } from '../../model/checking/validate.ts';
import { InputError } from '../../model/errors.ts';
import { type Metric, thresholdSchema } from '../../model/plug-ins/metric.ts';
import { standardOf } from '../../model/time/quantity.ts';

export interface RuleOptions {
  /** Such as `10%` for every metric with noise, or `wall_time=10%` for one. */
  readonly threshold?: readonly string[];
  /** The only metrics that can fail the gate. By default each metric says so itself. */
  readonly gate?: readonly string[];
}

/** How one metric is judged. */
export interface Rule {
  readonly better: 'lower' | 'higher';
  readonly threshold: number;
  readonly gates: boolean;
  readonly exact: boolean;
}

/** Runs of the same code commonly differ by a few percent, however steady each run is within itself. */
const DEFAULT_THRESHOLD = 0.05;

export class Rules {
  private readonly thresholds = new Map<string | undefined, number>();
  private readonly gate: readonly string[] | undefined;

  constructor({ threshold = [], gate }: RuleOptions, known: readonly string[]) {
    this.gate = gate;
    for (const text of threshold) {
      const [, name, amount] = /^(?:(.*)=)?([^=]*)$/s.exec(text) as RegExpExecArray;
      try {
        this.thresholds.set(name, parseWith(thresholdSchema, /^[\d.]+$/.test(amount) ? Number(amount) : amount));
      } catch {
        throw new InputError(`--threshold ${text}: expected a percentage, as in 10% or wall_time=10%`);
      }
    }
    const unknown = [...this.thresholds.keys(), ...(gate ?? [])].find(
      (name) => name !== undefined && !known.includes(name),
    );
    if (unknown !== undefined)
      throw new InputError(
        `no metric with a direction is named "${unknown}"; ${suggest(unknown, [...new Set(known)])}`,
      );
  }

  /** Undefined for a metric with no direction, which is not tracked. */
  of(
    name: string,
    { better, threshold, gate = true, exact: declaredExact = false }: Metric,
    measured: boolean,
  ): Rule | undefined {
    const exact = declaredExact || !measured;
    const usual = exact ? (threshold ?? 0) : (this.thresholds.get(undefined) ?? threshold ?? DEFAULT_THRESHOLD);
    return (
      better && {
        better,
        exact,
        threshold: this.thresholds.get(name) ?? usual,
        gates: this.gate?.includes(name) ?? gate,
      }
    );
  }
}

export function trackedNames(runs: readonly { metrics: Record<string, Record<string, Metric>> }[]): string[] {
  const all = runs.flatMap(({ metrics }) => Object.values(metrics).flatMap((each) => Object.entries(each)));
  return [...new Set(all.filter(([, { better }]) => better).map(([name]) => name))];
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
