import { mapTimes, TaskSet, utilization } from '../../model/task-set/task-set.ts';
import { TooLong } from '../common/demand.ts';

/** The factor has this many decimal places. */
export const SCALING_PLACES = 4;
const PRECISION = 10 ** SCALING_PLACES;

/**
 * The critical scaling factor (Lehoczky, Sha and Ding, 1989): the largest factor on all execution times with which the
 * set is still accepted, rounded down to 1/10,000. Null if the set's times are too long to be refined that far.
 *
 * To stay in integers, all other times are stretched instead of execution times being divided. `accepts` must
 * stretch any times of its own by as many places.
 */
export function scalingFactor(set: TaskSet, accepts: (scaled: TaskSet) => boolean): number | null {
  const longest = set.tasks.reduce((most, { period, deadline, jitter }) => Math.max(most, period, deadline, jitter), 0);
  if (longest * PRECISION * set.cpus > Number.MAX_SAFE_INTEGER) return null;
  let accepted = 0;
  let rejected = Math.ceil((PRECISION * set.cpus) / utilization(set.tasks)) + 2;
  while (rejected - accepted > 1 && rejected <= Number.MAX_SAFE_INTEGER) {
    const factor = Math.floor((accepted + rejected) / 2);
    const tasks = set.tasks.map((task) =>
      mapTimes(
        task,
        (time) => time * PRECISION,
        (work) => work * factor,
      ),
    );
    if (isAccepted(() => accepts(new TaskSet({ ...set, tasks })))) accepted = factor;
    else rejected = factor;
  }
  return rejected <= Number.MAX_SAFE_INTEGER ? accepted / PRECISION : null;
}

// The search closes in on full load, where a test may give up. Taking that as a no errs on the safe side.
function isAccepted(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof TooLong) return false;
    throw error;
  }
}
