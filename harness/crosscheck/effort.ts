import { usableCores } from '../../model/cores.ts';
import type { Effort } from './pool.ts';
import type { CrosscheckOptions } from './types.ts';

const SEARCH_SECONDS = 10;

const SHRINK_SECONDS = 2;

export function effortOf(options: CrosscheckOptions, count: number): Effort {
  const isOpenEnded = !options.count && !options.schedules && !options.sets && options.generator !== 'file';
  const { seconds = isOpenEnded ? SEARCH_SECONDS : Infinity, jobs: threads = usableCores() } = options;
  return { count: isOpenEnded && options.seconds ? Infinity : count, threads, seconds, endsEarly: isOpenEnded };
}

/** The time at which to stop shrinking, if that starts now. */
export function shrinkingEnd({ seconds }: Effort): number {
  return seconds === Infinity ? Infinity : Date.now() + 1000 * Math.max(SHRINK_SECONDS, seconds / 5);
}
