import { earlierSelections } from '../store/catalog.ts';
import { hasStore, readStore } from '../store/database.ts';
import type { Warn } from '../system/options.ts';
import type { Plan } from './plan.ts';
import { forecast, type VariantForecast } from './reasons.ts';
import { coverageOf } from './stored-coverage.ts';

export interface Forecast {
  readonly experiment: string;
  readonly scale: string | null;
  readonly points: number;
  readonly variants: readonly VariantForecast[];
}

/** What a plan has left to compute, and why. */
export async function forecastOf(plan: Plan, results: string, force: boolean, warn: Warn): Promise<Forecast> {
  const { spec, scale } = plan.loaded;
  const stored = force ? new Map() : await coverageOf([plan], results, warn);
  const earlier = hasStore(results)
    ? await readStore(results, warn, (connection) => earlierSelections(connection, spec.name))
    : [];
  return {
    experiment: spec.name,
    scale,
    points: plan.points.length,
    variants: forecast(plan, stored, earlier, force),
  };
}
