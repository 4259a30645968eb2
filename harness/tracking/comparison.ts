import type { Compared } from './compare.ts';
import type { RunName } from './runs.ts';
import type { TrackedOptions } from './tracked.ts';

export type CompareOptions = TrackedOptions;

export interface Comparison extends Compared {
  readonly base: string;
  readonly head: string;
  readonly runs: { readonly base: readonly RunName[]; readonly head: readonly RunName[] };
  readonly regressions: number;
  readonly warnings: readonly string[];
}
