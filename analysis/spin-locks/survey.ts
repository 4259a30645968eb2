import type { Task, TaskSet } from '../../model/task-set/task-set.ts';
import { ResourceNumbers } from './resource-numbers.ts';

export type Survey = ReturnType<typeof createSurvey>;

/**
 * A partitioned set as the spin-lock analyses read it: tasks by CPU and then by falling priority, and how each
 * resource is used. A campaign analyses millions of sets, so the arrays are used again. They are constants of
 * a closure, which V8 reaches more quickly than fields; and the loops avoid branches that it could not predict.
 */
export function createSurvey(room: number) {
  const integers = (): Int32Array => new Int32Array(room + 2);
  const doubles = (): Float64Array => new Float64Array(room + 2);
  /** Per CPU, and one more: its first position. */
  const cpuStart = integers();
  /** Per position: the task's index in the set, and the first and one past the last position with its CPU and priority. */
  const [order, firstPeer, peersEnd] = [integers(), integers(), integers()];
  /** Per position. `rate` is 1 / period. */
  const [wcet, period, rate, deadline, outsideBlocking] = [doubles(), doubles(), doubles(), doubles(), doubles()];
  /** Per position, and one more: its first section. */
  const sectionStart = integers();
  /** Per section. `owner` is its task's position. `leader` is the first section with its resource and CPU, whose owner sets the ceiling. */
  const [owner, resource, leader, length, count] = [integers(), integers(), integers(), doubles(), doubles()];
  /** Per leader: the longest of the sections that it leads. */
  const longestHere = doubles();
  /** Per resource: how many CPUs use it, its longest section, and the sum of each CPU's longest. */
  const [users, longestAnywhere, sumOfLongest] = [integers(), doubles(), doubles()];

  const [lastLeader, nextFree, byUrgency] = [integers(), integers(), integers()];
  const numbers = new ResourceNumbers();

  /** False if there is not room for the set. */
  function take({ tasks, cpus }: TaskSet): boolean {
    if (Math.max(tasks.length, cpus) > room) return false;
    if (!rankByCounting(tasks)) byUrgency.set([...tasks.keys()].sort((a, b) => tasks[b].priority - tasks[a].priority));
    groupByCpu(tasks, cpus);
    numbers.forgetIfMany();
    for (let number = 0; number < numbers.size; number++) clearResource(number);
    return listTasks(tasks);
  }

  /** The usual priorities are whole numbers up to the number of tasks. False for others. */
  function rankByCounting(tasks: readonly Task[]): boolean {
    const most = tasks.length;
    for (let rank = 0; rank <= most + 1; rank++) nextFree[rank] = 0;
    for (let index = 0; index < most; index++) {
      const { priority } = tasks[index];
      if (priority !== (priority | 0) || priority < 0 || priority > most) return false;
      nextFree[most - priority + 1]++;
    }
    for (let rank = 0; rank < most; rank++) nextFree[rank + 1] += nextFree[rank];
    for (let index = 0; index < most; index++) byUrgency[nextFree[most - tasks[index].priority]++] = index;
    return true;
  }

  function groupByCpu(tasks: readonly Task[], cpus: number): void {
    for (let cpu = 0; cpu <= cpus; cpu++) cpuStart[cpu] = 0;
    for (let index = 0; index < tasks.length; index++) cpuStart[(tasks[index].cpu as number) + 1]++;
    for (let cpu = 0; cpu < cpus; cpu++) {
      cpuStart[cpu + 1] += cpuStart[cpu];
      nextFree[cpu] = cpuStart[cpu];
    }
    for (let rank = 0; rank < tasks.length; rank++) {
      const index = byUrgency[rank];
      order[nextFree[tasks[index].cpu as number]++] = index;
    }
  }

  function listTasks(tasks: readonly Task[]): boolean {
    let next = 0;
    let before: Task | undefined;
    for (let at = 0; at < tasks.length; at++) {
      const task = tasks[order[at]];
      const isPeer = before !== undefined && before.priority === task.priority && before.cpu === task.cpu;
      before = task;
      firstPeer[at] = isPeer ? firstPeer[at - 1] : at;
      wcet[at] = task.wcet;
      period[at] = task.period;
      rate[at] = 1 / task.period;
      deadline[at] = task.deadline;
      outsideBlocking[at] = task.blocking;
      sectionStart[at] = next;
      const { sections } = task;
      if (Math.max(next, numbers.size) + sections.length > room) return false;
      const firstOnCpu = sectionStart[cpuStart[task.cpu as number]];
      for (let each = 0; each < sections.length; each++, next++) {
        const section = sections[each];
        const known = numbers.size;
        const number = numbers.of(section.resource);
        if (number === known) clearResource(number);
        owner[next] = at;
        resource[next] = number;
        length[next] = section.length;
        count[next] = section.count;
        addUse(next, number, firstOnCpu);
      }
    }
    sectionStart[tasks.length] = next;
    firstPeer[tasks.length] = tasks.length;
    for (let at = tasks.length - 1; at >= 0; at--) peersEnd[at] = firstPeer[at + 1] > at ? at + 1 : peersEnd[at + 1];
    return true;
  }

  function clearResource(number: number): void {
    users[number] = longestAnywhere[number] = sumOfLongest[number] = 0;
    lastLeader[number] = -1;
  }

  function addUse(section: number, number: number, firstOnCpu: number): void {
    const last = lastLeader[number];
    const isFirst = +(last < firstOnCpu);
    const first = last + ((section - last) & -isFirst);
    leader[section] = lastLeader[number] = first;
    users[number] += isFirst;
    longestHere[section] = 0;
    const growth = excess(length[section], longestHere[first]);
    longestHere[first] += growth;
    sumOfLongest[number] += growth;
    longestAnywhere[number] += excess(length[section], longestAnywhere[number]);
  }

  return {
    take,
    cpuStart,
    tasks: { order, firstPeer, peersEnd, wcet, period, rate, deadline, outsideBlocking, sectionStart },
    sections: { owner, resource, leader, length, count, longestHere },
    resources: { users, longestAnywhere, sumOfLongest },
  };
}

/** By how much `a` is above `b`, or 0. It is exact for whole numbers, and Math.max would branch. */
export function excess(a: number, b: number): number {
  return (a - b + Math.abs(a - b)) * 0.5;
}
