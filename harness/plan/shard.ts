import { InputError } from '../../model/errors.ts';
import type { Range } from '../store/ranges.ts';
import { hashValue } from '../system/hash.ts';
import type { Plan } from './plan.ts';

export interface Shard {
  /** Counts from 1. */
  readonly index: number;
  readonly count: number;
}

export const MOST_SHARDS = 10_000;

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InputError(
    `--shard: expected I/N with I from 1 to N, such as 2/4, and N up to ${MOST_SHARDS}; got "${text}"`,
  );
}

/**
 * A shard's samples of the point at `position`. Every shard has a slice of every point, so they take equally long.
 * Measured variants keep a point to one machine, where they can be compared.
 */
export function shareOf({ index, count }: Shard, position: number, samples: number, measured: boolean): Range {
  const slot = (index - 1 + count - (position % count)) % count;
  if (measured) return { first: 0, end: slot === 0 ? samples : 0 };
  return { first: Math.ceil((slot * samples) / count), end: Math.ceil(((slot + 1) * samples) / count) };
}

/** The same wherever the same trials are planned with the same code. */
export function campaignOf({ points }: Plan): string {
  // The tools of a measured back end are provenance: no result is reused for them.
  const series = ({ series: all }: Plan['points'][number]): unknown =>
    all.map(({ variant, measured, identity }) => [
      variant,
      measured ? { ...identity, tools: null, backendParameters: null } : identity,
    ]);
  return hashValue(points.map((point) => [point.factors, point.samples, series(point)]));
}
