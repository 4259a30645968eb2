import { loadExceeds } from '../../model/task-set/load.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';
import { type AnalysisResult, unbounded } from '../common/result.ts';

/** What no global test may accept, whatever its own condition says. */
export function isHopeless({ cpus, tasks }: TaskSet): boolean {
  return tasks.some(({ wcet, deadline }) => wcet > deadline) || loadExceeds(tasks, cpus);
}

export function withoutBounds({ tasks }: TaskSet, schedulable: boolean): AnalysisResult {
  return { schedulable, tasks: tasks.map(() => unbounded(0)) };
}

/** The most that a task executes in a window which opens as it arrives. */
export function workIn({ wcet, period }: Task, window: number): number {
  const jobs = Math.floor(window / period);
  return jobs * wcet + Math.min(wcet, window - jobs * period);
}
