import type { Settings } from '../../model/plug-ins/backend.ts';
import { hashValue } from '../system/hash.ts';

/** Names the random streams of a point. Code is left out, so that editing a generator keeps its random numbers. */
export function streamOf(seed: number, generator?: { readonly essentials: Settings }): string {
  return hashValue([seed, generator?.essentials]);
}
