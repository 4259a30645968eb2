import { reportProgress } from '../../../model/progress.ts';
import { MOST_TASKS } from '../../../model/task-set/limits.ts';
import type { Task } from '../../../model/task-set/task-set.ts';
import { MAX_CPUS } from '../../../model/task-set/task-set-schema.ts';
import { powerOfTwoFor } from '../../../model/time/integers.ts';
import type { TaskOutcome } from '../../schedule/schedule-metrics.ts';
import { periodicLeftover, Tally } from '../../schedule/tally.ts';

// What the loops for plain periodic tasks share. Only a task's oldest job is queued, so a backlog is a
// counter, and nothing is allocated per job.
//
// Every time is multiplied by `scale`, a power of two. An event is then one number: its time, plus its CPU for the
// end of some work, or plus scale / 2 and its task for a release. So ends come first, and releases in declaration order.

export interface PlainOptions {
  readonly edf: boolean;
  readonly horizon: number;
  readonly switchIn: number;
  readonly switchOut: number;
}

// The loops keep their state in arrays that are made once, for the largest set. V8 then knows their addresses, and checks
// an index once for all of one length. Nothing else runs during a simulation, and each begins by filling them.
const ROOM = Math.max(MOST_TASKS + 1, 2 * MAX_CPUS);
export const doubles = (): Float64Array => new Float64Array(ROOM);
export const integers = (): Int32Array => new Int32Array(ROOM);

const [period, deadline, cost, rankStep] = [doubles(), doubles(), doubles(), doubles()];
/** Of a task's oldest unfinished job. The lower rank runs. */
const [release, rank, left] = [doubles(), doubles(), doubles()];
const [backlog, completed, late, overruns] = [doubles(), doubles(), doubles(), doubles()];
const [preemptions, lateYields, migrations] = [doubles(), doubles(), doubles()];
/** A response up to `unremarkable` is not late, no overrun and no record. */
const [maxResponse, sumResponse, unremarkable] = [doubles(), doubles(), doubles()];
/** A heap of the next releases. Infinity follows the last. */
const timers = doubles();
/** A tournament of the ends of work, whose leaves start at the number of CPUs. Node 1 has the earliest. */
const ends = doubles();

/**
 * V8 folds a module's own constants into its code, and not those that it imports, so each loop's file names these again.
 * A function with a long loop names them once more at its top, or V8 would look each array up in every turn.
 */
export const COLUMNS = {
  ...{ period, cost, rankStep, release, rank, left, backlog },
  ...{ preemptions, lateYields, migrations, timers, ends },
};
const COUNTS = [backlog, completed, late, overruns, preemptions, lateYields, migrations];

/** Above every event, and small enough that the sum of two is exact. */
export const NEVER = 2 ** 52;

/** The stretches between reports start short, so that V8 has seen a loop's entry and exit by the time it optimises it. */
const JOBS_PER_REPORT = { first: 16, most: 1 << 17 };

function scaleFor(tasks: readonly Task[], cpus: number): number {
  return 2 * powerOfTwoFor(Math.max(tasks.length, cpus));
}

/** Whether every event is an exact number. */
export function fitsColumns(tasks: readonly Task[], cpus: number, horizon: number): boolean {
  const latest = tasks.reduce((most, task) => Math.max(most, task.offset, horizon + task.period + task.wcet), 0);
  return tasks.length <= MOST_TASKS && cpus <= MAX_CPUS && (latest + 1) * scaleFor(tasks, cpus) < NEVER;
}

export interface Loop {
  runBefore(until: number): void;
  /** Work that ends at the horizon is complete, and nothing else happens there. */
  stopAt?(horizon: number): void;
}

/** Fills the columns for these tasks, and takes a loop to the horizon. It may add to the tallies what has no column. */
export function simulateWith(
  tasks: readonly Task[],
  cpus: number,
  options: PlainOptions,
  createLoop: (scale: number, tallies: readonly Tally[]) => Loop,
): TaskOutcome[] {
  const { horizon } = options;
  const scale = scaleFor(tasks, cpus);
  fill(tasks, scale, options);
  ends.fill(NEVER, 0, 2 * cpus);
  const tallies = tasks.map((task) => new Tally(task));
  const loop = createLoop(scale, tallies);
  const rate = tasks.reduce((sum, task) => sum + 1 / task.period, 0);
  for (let until = 0, jobs = JOBS_PER_REPORT.first; until < horizon; jobs = Math.min(2 * jobs, JOBS_PER_REPORT.most)) {
    reportProgress(until / horizon);
    // Nothing happens before the next event, which a late offset can put far away.
    const next = Math.max(until, Math.floor(Math.min(timers[0], ends[1]) / scale));
    until = Math.min(next + Math.ceil(jobs / rate), horizon);
    loop.runBefore(until * scale);
  }
  loop.stopAt?.(horizon * scale);
  return tallies.map((tally, index) => {
    tally.completed = completed[index];
    tally.late = late[index];
    tally.overruns = overruns[index];
    tally.preemptions = preemptions[index];
    tally.lateYields = lateYields[index];
    tally.migrations = migrations[index];
    tally.maxResponse = maxResponse[index] / scale;
    tally.sumResponse = sumResponse[index] / scale;
    return tally.outcome(periodicLeftover(tasks[index], tally.completed, horizon));
  });
}

function fill(tasks: readonly Task[], scale: number, { edf, switchIn, switchOut }: PlainOptions): void {
  for (const column of [...COUNTS, maxResponse, sumResponse, unremarkable]) column.fill(0, 0, tasks.length);
  for (const [index, task] of tasks.entries()) {
    period[index] = task.period * scale;
    deadline[index] = task.deadline * scale;
    cost[index] = left[index] = (switchIn + task.wcet + switchOut) * scale;
    release[index] = task.offset * scale;
    rank[index] = edf ? task.offset + task.deadline : -task.priority;
    rankStep[index] = edf ? task.period : 0;
    timers[index] = release[index] + scale / 2 + index;
  }
  // Sorted is a heap too.
  timers.subarray(0, tasks.length).sort();
  timers[tasks.length] = Infinity;
}

/** Moves the first timer, which is this task's, on by a period. */
export function advanceTimer(task: number, count: number): void {
  const key = timers[0] + period[task];
  let at = 0;
  for (let child = 1; child < count; child = 2 * at + 1) {
    child += +(timers[child + 1] < timers[child]);
    const earliest = timers[child];
    if (key < earliest) break;
    timers[at] = earliest;
    at = child;
  }
  timers[at] = key;
}

export function complete(task: number, now: number): void {
  const response = now - release[task];
  completed[task]++;
  sumResponse[task] += response;
  if (response > unremarkable[task]) remark(task, response);
}

function remark(task: number, response: number): void {
  late[task] += +(response > deadline[task]);
  overruns[task] += +(response > period[task]);
  maxResponse[task] = Math.max(maxResponse[task], response);
  unremarkable[task] = Math.min(maxResponse[task], deadline[task], period[task]);
}

export function setEnd(leaf: number, event: number): void {
  let earliest = event;
  for (let at = leaf; at > 1; at >>= 1) {
    ends[at] = earliest;
    earliest = lesser(earliest, ends[at ^ 1]);
  }
  ends[1] = earliest;
}

/** Math.min would branch. This is exact for whole numbers up to NEVER. */
export function lesser(a: number, b: number): number {
  return (a + b - Math.abs(a - b)) * 0.5;
}
