import { raisedCeilings } from '../../analysis/common/nesting.ts';
import { releaseDelay } from '../../model/overheads/overheads.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { type Clock, Cluster, type Cpu } from './cpu.ts';
import { Draws } from './draws.ts';
import { Job, Resource } from './job.ts';
import type { SimulationOptions } from './options.ts';
import { edf } from './policies/edf.ts';
import { compile } from './program.ts';

export interface System {
  readonly cpus: readonly Cpu<Job>[];
  readonly clusters: readonly Cluster<Job>[];
  readonly jobs: readonly Job[];
}

/** The CPUs, tasks and resources of a set, before time starts. */
export function buildSystem(
  set: TaskSet,
  { policy, overheads, variation, raiseCeilings }: SimulationOptions,
  clock: Clock<Job>,
): System {
  const isGlobal = set.tasks[0].cpu === null;
  const clusters = Array.from(
    { length: isGlobal ? 1 : set.cpus },
    (_, index) => new Cluster(index, isGlobal ? set.cpus : 1, clock),
  );
  const cpus = clusters.flatMap((cluster) => cluster.cpus);
  const resources = new Map<string, Resource>();
  const jobs = set.tasks.map((task, index) => {
    const job = new Job(index, task, clusters[task.cpu ?? 0], new Draws(task, index, variation));
    // With jitter, a job may be released this close to its deadline.
    job.level = policy === edf ? task.deadline - releaseDelay(task, overheads) : -task.priority;
    job.program = compile(task, overheads, (name) => {
      const resource = resources.get(name) ?? new Resource(name, set.cpus);
      resources.set(name, resource);
      resource.addUser(job);
      return resource;
    });
    return job;
  });
  for (const cpu of raiseCeilings ? cpus : []) {
    for (const [name, priority] of raisedCeilings(set.tasks.filter((task) => task.cpu === cpu.index))) {
      (resources.get(name) as Resource).ceilings[cpu.index] = -priority;
    }
  }
  return { cpus, clusters, jobs };
}
