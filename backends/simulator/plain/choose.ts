import { withProgress } from '../../../model/progress.ts';
import { isNested } from '../../../model/task-set/body.ts';
import type { Task, TaskSet } from '../../../model/task-set/task-set.ts';
import { groupsAsPlaced } from '../../schedule/overload.ts';
import type { TaskOutcome } from '../../schedule/schedule-metrics.ts';
import type { SimulationOptions } from '../options.ts';
import { edf } from '../policies/edf.ts';
import { fp } from '../policies/fp.ts';
import { MSRP_WITH } from '../protocols/choose.ts';
import { ipcp } from '../protocols/ipcp.ts';
import { mrsp } from '../protocols/mrsp.ts';
import { simulateCeilingLocks } from './ceiling-locks.ts';
import { fitsColumns, type PlainOptions } from './columns.ts';
import { simulateManyCpus } from './many-cpus.ts';
import { MOST_ON_ONE_CPU, simulateOneCpu } from './one-cpu.ts';
import { fitsSegments } from './segments.ts';

/** The outcomes from the plain loops, or undefined if the set or the options need the general engine. */
export function simulatePlain(set: TaskSet, given: SimulationOptions): TaskOutcome[] | undefined {
  const { policy, horizon, overheads, migration } = given;
  if (!isPlain(given) || !set.tasks.every(isPlainTask) || !fitsColumns(set.tasks, set.cpus, horizon)) return undefined;
  const options = { edf: policy === edf, horizon, switchIn: overheads.switch_in, switchOut: overheads.switch_out };
  if (set.tasks.some(({ sections }) => sections.length > 0)) return simulateWithLocks(set, given, options);
  const groups = groupsAsPlaced(set).filter(({ tasks }) => tasks.length > 0);
  const isSmall = ({ size, tasks }: (typeof groups)[number]): boolean => size === 1 && tasks.length <= MOST_ON_ONE_CPU;
  if (options.switchIn + options.switchOut + migration > 0 && !groups.every(isSmall)) return undefined;
  const outcomes: TaskOutcome[] = [];
  for (const group of withProgress(groups)) {
    const tasks = group.tasks.map((index) => set.tasks[index]);
    const own = isSmall(group) ? simulateOneCpu(tasks, options) : simulateManyCpus(tasks, group.size, options);
    for (const [at, index] of group.tasks.entries()) outcomes[index] = own[at];
  }
  return outcomes;
}

function simulateWithLocks(set: TaskSet, given: SimulationOptions, options: PlainOptions): TaskOutcome[] | undefined {
  const { protocol, overheads, migration } = given;
  const costs = options.switchIn + options.switchOut + overheads.lock + overheads.unlock + migration;
  const fits =
    [ipcp, MSRP_WITH.ipcp, mrsp].includes(protocol) && costs === 0 && !set.tasks.some(isNested) && fitsSegments(set);
  return fits ? simulateCeilingLocks(set, protocol === MSRP_WITH.ipcp, options) : undefined;
}

function isPlain({ policy, overheads, quantum, abort, variation, trace, observer }: SimulationOptions): boolean {
  const interrupts = overheads.release + overheads.timer + overheads.tick;
  const varies = variation.arrivals ?? variation.execution ?? variation.overrun > 0;
  const isWatched = trace ?? observer;
  return (
    (policy === fp || policy === edf) && interrupts === 0 && quantum === Infinity && !(abort || varies || isWatched)
  );
}

function isPlainTask({ cpu, jitter, suspension, preemptive, arrivals, execution, jobs, nodes }: Task): boolean {
  const isParallel = cpu === null && nodes !== null;
  return jitter + suspension === 0 && preemptive && !(arrivals || execution || jobs || isParallel);
}
