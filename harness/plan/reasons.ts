import type { EarlierSelection } from '../store/catalog.ts';
import { countBelow } from '../store/ranges.ts';
import type { Identity } from '../store/records.ts';
import { canonical } from '../system/hash.ts';
import type { Plan, PlannedSeries } from './plan.ts';
import type { Coverage } from './work.ts';

export interface VariantForecast {
  readonly variant: string;
  readonly reused: number;
  /** Trials that would run, by the reason. */
  readonly toRun: Readonly<Record<string, number>>;
}

const CHANGES: Record<keyof Identity, string> = {
  seed: 'the seed changed',
  harnessCode: 'schedlab changed',
  generatorCode: "the generator's code changed",
  generatorParameters: "the generator's parameters or input files changed",
  transforms: 'the transforms changed',
  backendCode: "the back end's code changed",
  backendParameters: "the back end's parameters or input files changed",
  storedMetrics: 'other metrics are stored',
  tools: "the back end's tools changed",
};

/** What a run would do for each variant, and why. */
export function forecast(
  plan: Plan,
  stored: Coverage,
  earlier: readonly EarlierSelection[],
  force: boolean,
): VariantForecast[] {
  const byPlace = new Map(earlier.map((selection) => [canonical([selection.variant, selection.factors]), selection]));
  const knownVariants = new Set(earlier.map(({ variant }) => variant));
  return Object.keys(plan.loaded.spec.variants).map((variant, index) => {
    const toRun: Record<string, number> = {};
    const novelty = knownVariants.has(variant) ? 'new point' : earlier.length > 0 ? 'new variant' : 'not run before';
    let reused = 0;
    for (const { factors, samples, series } of plan.points) {
      const have = countBelow(stored.get(series[index].key) ?? [], samples);
      reused += have;
      if (have === samples) continue;
      const before = byPlace.get(canonical([variant, canonical(factors)]));
      const reason = force ? '--force' : (reasonFor(series[index], samples, before) ?? novelty);
      toRun[reason] = (toRun[reason] ?? 0) + samples - have;
    }
    return { variant, reused, toRun };
  });
}

export function changesBetween(before: Identity, now: Identity): string[] {
  return (Object.keys(CHANGES) as (keyof Identity)[])
    .filter((part) => now[part] !== before[part])
    .map((part) => CHANGES[part]);
}

function reasonFor(
  { identity, measured }: PlannedSeries,
  samples: number,
  before?: EarlierSelection,
): string | undefined {
  if (measured) return 'measured afresh on every run';
  if (!before) return undefined;
  const changes = changesBetween(before.identity, identity);
  if (changes.length > 0) return changes.join(', and ');
  const reasons = [samples > before.samples && 'more samples', before.failures > 0 && 'failed or skipped before'];
  return reasons.filter(Boolean).join(', or ') || 'an earlier run was interrupted';
}
