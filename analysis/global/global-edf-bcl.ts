import { defineTest } from '../../model/plug-ins/test.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';
import { isHopeless, withoutBounds, workIn } from './common.ts';

/** Bertogna, Cirinei and Lipari, "Improved Schedulability Analysis of EDF on Multiprocessor Platforms", 2005. */
export default defineTest({
  description: 'Global EDF: whether the others can fill all CPUs for longer than a job can wait',
  citation: 'Bertogna, Cirinei and Lipari, 2005',
  policy: 'edf',
  covers: ['constrained-deadlines', 'global'],
  unbounded: 'Always',
  run: (set) => withoutBounds(set, !isHopeless(set) && set.tasks.every((task) => passes(task, set))),
});

function passes(task: Task, { cpus, tasks }: TaskSet): boolean {
  const laxity = task.deadline - task.wcet;
  let excess = -cpus * laxity;
  let isAnyUncut = false;
  for (const other of tasks) {
    if (other === task) continue;
    const work = workIn(other, task.deadline);
    excess += Math.min(work, laxity);
    isAnyUncut ||= work <= laxity;
  }
  return excess < 0 || (excess === 0 && isAnyUncut);
}
