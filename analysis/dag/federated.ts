import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import { graphOf } from '../../model/task-set/graph.ts';
import { loadExceeds } from '../../model/task-set/load.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';
import { type Federation, federate, placeLight } from './federation.ts';

const light = z
  .enum(['bound', 'worst-fit'])
  .default('bound')
  .describe('Whether the light tasks may use half of the CPUs that are left, or whatever worst fit can place there');

/**
 * Each task with a wcet of its deadline or more is heavy, and gets CPUs of its own. The light ones share the rest as
 * sequential tasks (Li et al., "Analysis of Federated and Global Scheduling for Parallel Real-Time Tasks", 2014).
 *
 * Assumes sporadic tasks with implicit deadlines. Sufficient only.
 */
export default defineTest({
  description: 'Federated scheduling of DAG tasks: heavy tasks get CPUs of their own, and light ones share the rest',
  citation: 'Li, Chen, Agrawal, Lu, Gill and Saifullah, 2014',
  policy: 'federated',
  covers: ['global', 'dag'],
  unbounded: 'For tasks that share a CPU, and for all if there are too few CPUs for the others',
  parameters: z.strictObject({ light }),
  taskMetrics: {
    cpus: {
      type: 'integer',
      better: 'lower',
      sparse: true,
      description: 'The CPUs that a heavy task needs to itself; null for a light task, or if no number is enough',
    },
  },
  run(set, { light }, { verdictOnly }) {
    const federation = federate(set);
    const hasRoom = federation.shared >= 0;
    const schedulable = hasRoom && (light === 'worst-fit' ? fitsWorst : isWithinHalf)(set, federation);
    if (verdictOnly) return { schedulable };
    const tasks = federation.own.map((cpus, index) => ({
      response: hasRoom && cpus !== null ? responseOn(cpus, set.tasks[index]) : null,
      cpus: cpus === Infinity ? null : cpus,
    }));
    return { schedulable, tasks };
  },
});

function isWithinHalf({ tasks }: TaskSet, { own, shared }: Federation): boolean {
  const lightTasks = tasks.filter((_, index) => own[index] === null);
  return lightTasks.length === 0 || !loadExceeds(lightTasks, shared / 2);
}

function fitsWorst(set: TaskSet, federation: Federation): boolean {
  if (federation.shared === 0) return !federation.own.includes(null);
  const loads = placeLight(set, federation).map((indices) => indices.map((index) => set.tasks[index]));
  return !loads.some((tasks) => loadExceeds(tasks, 1));
}

/** Graham's bound for any order that leaves no CPU idle, rounded up. */
function responseOn(cpus: number, task: Task): number {
  const { longestPath } = graphOf(task);
  return longestPath + Math.ceil((task.wcet - longestPath) / cpus);
}
