import type { TaskSet } from '../../model/task-set/task-set.ts';

/** How the CPUs of a partitioned task set use one resource. */
export interface ResourceUse {
  /** Per CPU: the longest section, or 0. */
  readonly longest: number[];
  /** Per CPU: the highest priority among the users there. */
  readonly ceiling: number[];
  cpus: number;
  longestAnywhere: number;
  sumOfLongest: number;
}

/** Per task, the use of the resource of each of its sections. */
export type ResourceUses = readonly (readonly ResourceUse[])[];

export function resourceUses(set: TaskSet): ResourceUses {
  const byName = new Map<string, ResourceUse>();
  return set.tasks.map((task) =>
    task.sections.map(({ resource, length }) => {
      const cpu = task.cpu ?? 0;
      let use = byName.get(resource);
      if (!use) {
        use = unused(set.cpus);
        byName.set(resource, use);
      }
      const before = use.longest[cpu];
      if (before === 0) use.cpus++;
      use.longest[cpu] = Math.max(before, length);
      use.sumOfLongest += use.longest[cpu] - before;
      use.longestAnywhere = Math.max(use.longestAnywhere, length);
      use.ceiling[cpu] = Math.max(use.ceiling[cpu], task.priority);
      return use;
    }),
  );
}

function unused(cpus: number): ResourceUse {
  return {
    longest: new Array<number>(cpus).fill(0),
    ceiling: new Array<number>(cpus).fill(-Infinity),
    cpus: 0,
    longestAnywhere: 0,
    sumOfLongest: 0,
  };
}
