import { type Access, accessesOf } from '../../model/task-set/body.ts';
import type { Task } from '../../model/task-set/task-set.ts';
import { ceilingsOf, inheritableCeilings } from '../common/nesting.ts';

export const FP_PROTOCOLS = ['ipcp', 'srp', 'pip', 'npp', 'none'] as const;
export type FpProtocol = (typeof FP_PROTOCOLS)[number];

/**
 * For each task of one CPU, how long the sections of less urgent tasks can delay it; Infinity if without bound.
 * The bounds for `pip` and for ceilings are those of Sha, Rajkumar and Lehoczky, "Priority Inheritance Protocols", 1990.
 */
export function sectionBlocking(tasks: readonly Task[], protocol: FpProtocol): number[] {
  const holders = tasks
    .filter(({ sections }) => sections.length > 0)
    .map((task) => ({ task, accesses: accessesOf(task) }));
  if (holders.length === 0) return tasks.map(() => 0);
  const ceilings = protocol === 'pip' || protocol === 'none' ? inheritableCeilings(tasks) : ceilingsOf(tasks);
  return tasks.map(({ priority }) => {
    const canBlock = ({ resource }: Access): boolean =>
      protocol === 'npp' || (ceilings.get(resource) as number) >= priority;
    const byTask = holders
      .filter(({ task }) => task.priority < priority)
      .map(({ accesses }) => accesses.filter(canBlock));
    if (protocol === 'pip') return inheritanceBlocking(byTask);
    const blocking = longest(byTask.flat());
    return protocol === 'none' && blocking > 0 ? Infinity : blocking;
  });
}

/** A job is blocked at most once by each less urgent task, and at most once on each resource. */
function inheritanceBlocking(byTask: readonly Access[][]): number {
  const byResource = new Map<string, number>();
  for (const { resource, length } of byTask.flat())
    byResource.set(resource, Math.max(length, byResource.get(resource) ?? 0));
  const sum = (lengths: Iterable<number>): number => [...lengths].reduce((total, length) => total + length, 0);
  return Math.min(sum(byTask.map(longest)), sum(byResource.values()));
}

function longest(accesses: readonly Access[]): number {
  return accesses.reduce((most, { length }) => Math.max(most, length), 0);
}
