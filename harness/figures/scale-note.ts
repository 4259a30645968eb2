import type { LoadedSpec } from '../spec/load.ts';
import { canonical } from '../system/hash.ts';

/** What a reader must be told of results that are not those of the paper's scale; undefined for those that are. */
export function scaleNote({ spec: { scales }, scale, set }: LoadedSpec): string | undefined {
  const chosen = scale === null ? {} : scales[scale];
  if (!Object.hasOwn(scales, 'paper')) return scale === 'quick' ? 'Quick scale' : undefined;
  if (canonical(chosen) === canonical(scales.paper))
    return set.length > 0 ? "Changed with --set from the paper's scale" : undefined;
  return `${(scale ?? 'default').replace(/^./, (first) => first.toUpperCase())} scale, not the paper's`;
}
