import type { Task } from '../../../model/task-set/task-set.ts';
import * as integerMath from '../../../model/time/integers.ts';
import type { TaskOutcome } from '../../schedule/schedule-metrics.ts';
import * as shared from './columns.ts';

const { lowestBit } = integerMath;
const { NEVER, advanceTimer, complete, doubles, integers, lesser, setEnd } = shared;
const NONE = -1;

const COLUMNS = {
  ...shared.COLUMNS,
  /** Per task: of equal ranks, the lower ticket goes first; and the CPU that its job last had. */
  tickets: doubles(),
  lastCpus: integers(),
  /** A heap of the jobs without a CPU. */
  ready: integers(),
  /** The jobs whose predecessors have ended at this instant, past their release. */
  overran: integers(),
  /** A bit for each CPU without a job. */
  free: integers(),
  /**
   * A tournament like that of the ends, for the least urgent of the jobs on the CPUs. A job that has ended stays in
   * its leaf: the winner is only asked for once every leaf has been set again.
   */
  victims: integers(),
  /** The present instant and the last ticket. A call would put either on the heap, as V8 does with a large number. */
  clock: doubles(),
};
const [NOW, TICKET] = [0, 1];

/**
 * Independent periodic tasks that share the CPUs and have no switch costs, with the answers of the general engine.
 * An event costs the logarithm of the CPUs and of the tasks.
 */
export function simulateManyCpus(tasks: readonly Task[], cpus: number, options: shared.PlainOptions): TaskOutcome[] {
  return shared.simulateWith(tasks, cpus, options, (scale) => new Loop(tasks.length, cpus, scale));
}

class Loop implements shared.Loop {
  private readonly count: number;
  private readonly cpus: number;
  private readonly scale: number;
  private readyCount = 0;
  private overranCount = 0;
  private freeCount: number;

  constructor(count: number, cpus: number, scale: number) {
    const { clock, lastCpus, free } = COLUMNS;
    this.count = count;
    this.cpus = this.freeCount = cpus;
    this.scale = scale;
    clock[TICKET] = 0;
    lastCpus.fill(NONE, 0, count);
    free.fill(0, 0, cpus);
    for (let cpu = 0; cpu < cpus; cpu++) free[cpu >> 5] |= 1 << cpu;
  }

  runBefore(until: number): void {
    const { ends, timers, backlog, clock } = COLUMNS;
    const { scale, count } = this;
    const half = scale >> 1;
    for (;;) {
      const end = ends[1];
      const timer = timers[0];
      let now: number;
      if (end < timer) {
        if (end >= until) return;
        const cpu = end & (half - 1);
        now = end - cpu;
        this.finish(cpu, now);
        if (this.readyCount === 0) continue;
      } else {
        if (timer >= until) return;
        const task = timer & (half - 1);
        now = timer - (half + task);
        advanceTimer(task, count);
        if (backlog[task]++ === 0) this.activate(task);
      }
      if (ends[1] < now + scale || timers[0] < now + scale || this.readyCount === 0) continue;
      clock[NOW] = now;
      this.dispatch();
      if (this.overranCount > 0) this.countLateYields();
    }
  }

  stopAt(horizon: number): void {
    const { ends } = COLUMNS;
    while (ends[1] < horizon + this.scale) this.finish(ends[1] & (this.scale - 1), horizon);
  }

  private finish(cpu: number, now: number): void {
    const { victims, free, left, cost, release, period, rank, rankStep, lastCpus, backlog } = COLUMNS;
    const task = victims[this.cpus + cpu];
    complete(task, now);
    setEnd(this.cpus + cpu, NEVER);
    free[cpu >> 5] |= 1 << cpu;
    this.freeCount++;
    left[task] = cost[task];
    release[task] += period[task];
    rank[task] += rankStep[task];
    lastCpus[task] = NONE;
    if (--backlog[task] > 0) this.overrun(task);
  }

  private overrun(task: number): void {
    COLUMNS.overran[this.overranCount++] = task;
    this.activate(task);
  }

  private activate(task: number): void {
    const { tickets, clock, ready } = COLUMNS;
    tickets[task] = ++clock[TICKET];
    let at = this.readyCount++;
    for (; at > 0 && precedes(task, ready[(at - 1) >> 1]) === 1; at = (at - 1) >> 1) ready[at] = ready[(at - 1) >> 1];
    ready[at] = task;
  }

  /** The most urgent go first, so no job is displaced in the instant in which it got its CPU. */
  private dispatch(): void {
    const { clock, ready, lastCpus, free, victims, rank, left, ends, preemptions, migrations } = COLUMNS;
    const now = clock[NOW];
    do {
      const task = ready[0];
      const last = lastCpus[task];
      let cpu = last;
      let next: number;
      if (this.freeCount > 0) {
        // The job's last CPU if that is free, and otherwise the first that is.
        if (last === NONE || (free[last >> 5] & (1 << last)) === 0) cpu = firstFree();
        free[cpu >> 5] ^= 1 << cpu;
        this.freeCount--;
        next = ready[--this.readyCount];
      } else {
        next = victims[1];
        if (rank[task] >= rank[next]) return;
        cpu = lastCpus[next];
        left[next] = ends[this.cpus + cpu] - cpu - now;
        preemptions[next]++;
      }
      replaceMostUrgent(next, this.readyCount);
      migrations[task] += +(last !== NONE) & +(last !== cpu);
      lastCpus[task] = cpu;
      let earliest = now + cpu + left[task];
      let loser = task;
      for (let at = this.cpus + cpu; at > 1; at >>= 1) {
        ends[at] = earliest;
        victims[at] = loser;
        earliest = lesser(earliest, ends[at ^ 1]);
        const other = victims[at ^ 1];
        loser ^= (loser ^ other) & -precedes(loser, other);
      }
      ends[1] = earliest;
      victims[1] = loser;
    } while (this.readyCount > 0);
  }

  private countLateYields(): void {
    const { overran, lastCpus, lateYields } = COLUMNS;
    while (this.overranCount > 0) {
      const task = overran[--this.overranCount];
      if (lastCpus[task] === NONE) lateYields[task]++;
    }
  }
}

function firstFree(): number {
  const { free } = COLUMNS;
  let word = 0;
  while (free[word] === 0) word++;
  return 32 * word + lowestBit(free[word]);
}

function replaceMostUrgent(task: number, readyCount: number): void {
  const { ready } = COLUMNS;
  let at = 0;
  for (let child = 1; child < readyCount; child = 2 * at + 1) {
    if (child + 1 < readyCount) child += precedes(ready[child + 1], ready[child]);
    if (precedes(task, ready[child]) === 1) break;
    ready[at] = ready[child];
    at = child;
  }
  ready[at] = task;
}

/** 1 or 0, to be used as a number where a branch could not be predicted. */
function precedes(a: number, b: number): number {
  const { rank, tickets } = COLUMNS;
  const lead = rank[a] - rank[b];
  return +((lead !== 0 ? lead : tickets[a] - tickets[b]) < 0);
}
