import { findSeries } from '../store/catalog.ts';
import { hasStore, readStore } from '../store/database.ts';
import { subtract } from '../store/ranges.ts';
import type { Warn } from '../system/options.ts';
import type { Plan } from './plan.ts';
import type { Coverage } from './work.ts';

/** What the store has of these plans, and may reuse. */
export async function coverageOf(plans: readonly Plan[], results: string, warn: Warn): Promise<Coverage> {
  if (!hasStore(results)) return new Map();
  const keys = plans.flatMap(keysOf);
  const stored = await readStore(results, warn, (connection) => findSeries(connection, keys), { hasty: true });
  return new Map([...stored].map(([key, { coverage, outdated }]) => [key, subtract(coverage, outdated)]));
}

export function keysOf({ points }: Plan): string[] {
  return points.flatMap(({ series }) => series.map(({ key }) => key));
}
