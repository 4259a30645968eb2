import { type Merged, mergeInto } from '../store/merge.ts';
import { type CommonOptions, DEFAULT_RESULTS, warnerOf } from '../system/options.ts';

export interface MergeOptions extends CommonOptions {
  /** The folder to merge into; by default `results`. */
  readonly results?: string;
}

/** Adds the runs of other results folders. Merging a folder twice changes nothing, and a conflict merges nothing. */
export async function merge(folders: string | readonly string[], options: MergeOptions = {}): Promise<Merged> {
  const { results = DEFAULT_RESULTS } = options;
  return mergeInto(results, [folders].flat(), warnerOf(options));
}
