import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import { isHopeless, withoutBounds } from './common.ts';
import { delayedWorkload, larger, type Scaled, smaller, time, WindowSearch, type Workload } from './window-search.ts';

/** In dense time the bounds may shrink for ever, by less and less. */
const MOST_ROUNDS = 25;

/**
 * Bertogna and Cirinei, "Response-Time Analysis for Globally Scheduled Symmetric Multiprocessor Platforms", 2007.
 * A task's bound gives it slack, which lessens its work in the others' windows. The bounds are those of the first
 * round in which all tasks pass, so they depend on the order of the set.
 */
export default defineTest({
  description: 'Response times under global EDF, refined in rounds',
  citation: 'Bertogna and Cirinei, 2007',
  policy: 'edf',
  covers: ['constrained-deadlines', 'global'],
  unbounded: 'For all tasks, if any fails',
  parameters: z.strictObject({ time }),
  run(set, options) {
    if (isHopeless(set)) return withoutBounds(set, false);
    const search = new WindowSearch(set.tasks, set.cpus, options.time);
    for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
      const before = search.gains;
      const passed = set.tasks.map((_, index) =>
        search.bound(index, (window) => workloadsFor(search.tasks, index, window)),
      );
      if (!passed.includes(false))
        return { schedulable: true, tasks: set.tasks.map((_, index) => search.boundOf(index)) };
      changed = search.gains > before;
    }
    return withoutBounds(set, false);
  },
});

/** Only jobs that are due by the task's own deadline go before it. */
function workloadsFor(tasks: readonly Scaled[], index: number, window: bigint): Workload[] {
  const { deadline } = tasks[index];
  return tasks.toSpliced(index, 1).map((other) => {
    const slack = other.deadline - other.response;
    const due =
      (deadline / other.period) * other.wcet + smaller(other.wcet, larger(0n, (deadline % other.period) - slack));
    const { work, rise } = delayedWorkload(other, window);
    return work >= due ? { work: due, rise: 0n } : { work, rise: smaller(rise, due - work) };
  });
}
