import type { Task } from '../../model/task-set/task-set.ts';
import type { TaskOutcome } from '../schedule/schedule-metrics.ts';
import { periodicLeftover, Tally } from '../schedule/tally.ts';

export interface PlainOptions {
  readonly edf: boolean;
  readonly horizon: number;
  readonly switchIn: number;
  readonly switchOut: number;
}

const IDLE = -1;

// Each task has a row in one array. RELEASE, RANK and LEFT describe its oldest unfinished job; the lower rank runs.
const PERIOD = 0;
const DEADLINE = 1;
const COST = 2;
const RANK_STEP = 3;
const RELEASE = 4;
const RANK = 5;
const LEFT = 6;
const BACKLOG = 7;
const COMPLETED = 8;
const LATE = 9;
const OVERRUNS = 10;
const PREEMPTIONS = 11;
const LATE_YIELDS = 12;
const MAX_RESPONSE = 13;
const SUM_RESPONSE = 14;
const ROW = 16;

/** The loop packs a time and a task into one number, which must stay exact. */
export function fitsPlainLoop(tasks: readonly Task[], horizon: number): boolean {
  const latest = tasks.reduce((most, { offset, period }) => Math.max(most, offset, horizon + period), 0);
  return (latest + 1) * slotsFor(tasks) <= Number.MAX_SAFE_INTEGER;
}

/**
 * Independent periodic tasks on one CPU, several times faster than the general engine and with the same answers.
 * Only a task's oldest job is queued, so a backlog is a counter and nothing is allocated per job.
 */
export function simulatePlain(
  tasks: readonly Task[],
  { edf, horizon, switchIn, switchOut }: PlainOptions,
): TaskOutcome[] {
  const rows = new Float64Array(tasks.length * ROW);
  for (const [index, { offset, period, wcet, deadline, priority }] of tasks.entries()) {
    const row = rows.subarray(index * ROW);
    row[PERIOD] = period;
    row[DEADLINE] = deadline;
    row[COST] = row[LEFT] = switchIn + wcet + switchOut;
    row[RELEASE] = offset;
    row[RANK] = edf ? offset + deadline : -priority;
    row[RANK_STEP] = edf ? period : 0;
  }
  const slots = slotsFor(tasks);
  // A heap of time * slots + task, so that simultaneous releases come in declaration order. Sorted is a heap too.
  const timers = new Float64Array([...tasks.map(({ offset }, index) => offset * slots + index), Infinity]).sort();
  runLoop(rows, timers, slots, horizon, switchOut);
  return tasks.map((task, index) => outcomeOf(task, rows.subarray(index * ROW), horizon));
}

function runLoop(rows: Float64Array, timers: Float64Array, slots: number, horizon: number, switchOut: number): void {
  const perSlot = 1 / slots;
  // The rows of the ready jobs, the most urgent last: that one is running. New jobs are mostly urgent, so few move.
  const ready = new Int32Array(timers.length);
  let top = IDLE;
  for (let now = 0; now < horizon; ) {
    const next = Math.min(Math.floor(timers[0] * perSlot), horizon);
    let interrupted = IDLE;
    let overran = IDLE;
    while (top !== IDLE && now < next) {
      const row = ready[top];
      if (overran !== IDLE && overran !== row) rows[overran + LATE_YIELDS]++;
      overran = IDLE;
      const end = now + rows[row + LEFT];
      const completion = end - switchOut;
      if (completion <= next && completion > now) complete(rows, row, completion - rows[row + RELEASE]);
      if (end > next) {
        rows[row + LEFT] = end - next;
        interrupted = row;
        break;
      }
      now = end;
      rows[row + LEFT] = rows[row + COST];
      rows[row + RELEASE] += rows[row + PERIOD];
      rows[row + RANK] += rows[row + RANK_STEP];
      top--;
      if (--rows[row + BACKLOG] > 0) {
        overran = row;
        enqueue(ready, ++top, row, rows);
      }
    }
    now = next;
    if (now === horizon) return;

    const thisInstant = now * slots;
    do {
      const timer = timers[0];
      const row = ((timer - thisInstant) | 0) * ROW;
      replaceTop(timers, timer + rows[row + PERIOD] * slots);
      if (rows[row + BACKLOG]++ === 0) enqueue(ready, ++top, row, rows);
    } while (timers[0] < thisInstant + slots);
    // Adding 0 or 1 spares a branch that could not be predicted.
    if (interrupted !== IDLE) rows[interrupted + PREEMPTIONS] += +(interrupted !== ready[top]);
    if (overran !== IDLE && overran !== ready[top]) rows[overran + LATE_YIELDS]++;
  }
}

function complete(rows: Float64Array, row: number, response: number): void {
  rows[row + COMPLETED]++;
  rows[row + SUM_RESPONSE] += response;
  if (response > rows[row + MAX_RESPONSE]) rows[row + MAX_RESPONSE] = response;
  if (response > rows[row + DEADLINE]) rows[row + LATE]++;
  if (response > rows[row + PERIOD]) rows[row + OVERRUNS]++;
}

/** Puts a job behind all that are at least as urgent. */
function enqueue(ready: Int32Array, top: number, row: number, rows: Float64Array): void {
  const rank = rows[row + RANK];
  let at = top;
  for (; at > 0 && rows[ready[at - 1] + RANK] <= rank; at--) ready[at] = ready[at - 1];
  ready[at] = row;
}

// The last slot holds Infinity, so a missing right child never wins.
function replaceTop(heap: Float64Array, key: number): void {
  const size = heap.length - 1;
  let at = 0;
  for (let child = 1; child < size; child = 2 * at + 1) {
    child += +(heap[child + 1] < heap[child]);
    if (key < heap[child]) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = key;
}

function slotsFor(tasks: readonly Task[]): number {
  return 2 ** Math.ceil(Math.log2(tasks.length));
}

function outcomeOf(task: Task, row: Float64Array, horizon: number): TaskOutcome {
  const counts = {
    completed: row[COMPLETED],
    late: row[LATE],
    overruns: row[OVERRUNS],
    preemptions: row[PREEMPTIONS],
    lateYields: row[LATE_YIELDS],
  };
  const tally = Object.assign(new Tally(task), counts, {
    maxResponse: row[MAX_RESPONSE],
    sumResponse: row[SUM_RESPONSE],
  });
  return tally.outcome(periodicLeftover(task, tally.completed, horizon));
}
