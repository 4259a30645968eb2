import { defineTest, type TestResult } from '../../model/plug-ins/test.ts';
import { graphOf } from '../../model/task-set/graph.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { lcm } from '../../model/time/integers.ts';
import { MAX_STEPS, TooLong } from '../common/demand.ts';

export default defineTest({
  description: 'Response times of DAG tasks under global fixed priorities',
  citation: 'Melani, Bertogna, Bonifaci, Marchetti-Spaccamela and Buttazzo, 2015',
  policy: 'fp',
  covers: ['constrained-deadlines', 'global', 'dag'],
  priorities: 'distinct',
  unbounded: 'For the first task that fails, and all less urgent ones',
  judgesAlone: false,
  run: dagGlobalFp,
});

/** A task that has its bound. Lengths of time are multiplied by the number of CPUs, which makes every bound whole. */
interface Above {
  readonly wcet: bigint;
  readonly period: number;
  readonly stretchedPeriod: bigint;
  /** How long after its arrival a job can start, if it then runs on all CPUs at once. */
  readonly lateness: bigint;
}

/** Few searches take more rounds than this, so the others are spared the cost of a hyperperiod. */
const PATIENCE = 200;

/**
 * R = L + (C - L + the work of more urgent tasks within R) / m, where L is the longest path (Melani et al.,
 * "Response-Time Analysis of Conditional DAG Tasks in Multiprocessor Systems", 2015, without conditional nodes).
 * Nothing is rounded down on the way: a fraction dropped from one term can complete a step with the other.
 *
 * Assumes sporadic tasks with distinct priorities and deadlines up to their periods, and any order among a job's
 * nodes that leaves no CPU idle. Sufficient only.
 */
function dagGlobalFp(set: TaskSet): TestResult {
  const cpus = BigInt(set.cpus);
  const order = [...set.tasks.keys()].sort((a, b) => set.tasks[b].priority - set.tasks[a].priority);
  const tasks = set.tasks.map((): { response: number | null } => ({ response: null }));
  const above: Above[] = [];
  for (const index of order) {
    const task = set.tasks[index];
    const wcet = BigInt(task.wcet);
    const alone = (cpus - 1n) * BigInt(graphOf(task).longestPath) + wcet;
    const bound = leastBound(alone, above, cpus * BigInt(task.deadline), cpus);
    if (bound === null) return { schedulable: false, tasks };
    tasks[index].response = Number((bound + cpus - 1n) / cpus);
    above.push({ wcet, period: task.period, stretchedPeriod: cpus * BigInt(task.period), lateness: bound - wcet });
  }
  return { schedulable: true, tasks };
}

function leastBound(alone: bigint, above: readonly Above[], deadline: bigint, cpus: bigint): bigint | null {
  let window: bigint | null = alone;
  for (let round = 1; window !== null && window <= deadline; round++) {
    if (round * above.length > MAX_STEPS) throw new TooLong();
    let [demand, cutOff] = [alone, 0n];
    for (const { wcet, stretchedPeriod, lateness } of above) {
      const span = window + lateness;
      const jobs = span / stretchedPeriod;
      const into = span - jobs * stretchedPeriod;
      demand += (jobs + 1n) * wcet;
      if (into < wcet) cutOff += wcet - into;
    }
    if (demand - cutOff === window) return window;
    // While the window cuts a job off, the demand grows as fast as the window does. So it cannot close before that job ends.
    window = round === PATIENCE ? byUtilization(demand, alone, above, cpus) : demand;
  }
  return null;
}

/** No task's work is below its utilisation's share, so the window reaches at least to where those lines meet it. */
function byUtilization(window: bigint, alone: bigint, above: readonly Above[], cpus: bigint): bigint | null {
  const whole = cpus * lcm(above.map(({ period }) => period));
  let [idle, work] = [whole, alone * whole];
  for (const { wcet, stretchedPeriod, lateness } of above) {
    const share = wcet * (whole / stretchedPeriod);
    idle -= share;
    work += share * lateness;
  }
  if (idle <= 0n) return null;
  return work / idle > window ? work / idle : window;
}
