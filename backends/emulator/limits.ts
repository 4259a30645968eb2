import { InputError } from '../../model/errors.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';
import { requirePeriodic } from '../schedule/periodic-only.ts';
import { TICK_NS, type Timebase } from './timebase.ts';

// The first two are those of kernel/image.h.
export const MAX_TASKS = 512;
export const MAX_OBJECTS = 256;
export const MAX_STEPS = 1_000_000;
/** A step of work cannot be shorter than the instructions that start it. */
export const SHORTEST_WORK = 80;
/** About what the kernel needs for one job. */
const SHORTEST_PERIOD = 1000;
const MOST_JOBS = 2 ** 31;
/** That of kernel/board.c. */
const LONGEST_ALARM = 2 ** 30;

/** The period of a periodic tick, in the timer's own ticks. */
export function tickPeriod(tick: number, timebase: Timebase, horizon: number): number {
  const period = timebase.toTicks(tick);
  if (!timebase.isWhole(tick) || period < SHORTEST_PERIOD || period > LONGEST_ALARM)
    throw new InputError(
      `the tick must be a multiple of ${TICK_NS} ns, from ${(SHORTEST_PERIOD * TICK_NS) / 1000} us to 26 s`,
    );
  if (horizon / tick > MOST_JOBS)
    throw new InputError("the horizon has more ticks than the kernel's counters hold; give a shorter one");
  return period;
}

/** Refuses, by name, what the kernel cannot run. */
export function requireRunnable(set: TaskSet, timebase: Timebase, horizon: number): void {
  if (set.cpus > 1)
    throw new InputError(`the emulated LEON3 has one CPU, and the set has ${set.cpus}; use the simulator`, ['cpus']);
  if (set.tasks.length > MAX_TASKS)
    throw new InputError(`the kernel runs up to ${MAX_TASKS} tasks, and the set has ${set.tasks.length}`, ['tasks']);
  if (
    timebase.toTicks(horizon) > Number.MAX_SAFE_INTEGER / 2 ||
    set.tasks.some(({ period }) => horizon / period > MOST_JOBS)
  ) {
    throw new InputError("the horizon is past what the kernel's counters hold; give a shorter one");
  }
  requirePeriodic(set, 'the kernel');
  const ticks = (count: number): string => `${count} ticks (${(count * TICK_NS) / 1000} us)`;
  for (const [index, task] of set.tasks.entries()) {
    const refuse = (field: keyof Task, message: string): never => {
      throw new InputError(message, ['tasks', index, field]);
    };
    if (timebase.toTicks(task.period) < SHORTEST_PERIOD)
      refuse(
        'period',
        `this period is below the kernel's resolution of ${ticks(SHORTEST_PERIOD)}; use longer times, or a coarser unit`,
      );
    if (timebase.toTicks(task.wcet) < SHORTEST_WORK)
      refuse(
        'wcet',
        `this wcet is below the kernel's resolution of ${ticks(SHORTEST_WORK)}; use longer times, or a coarser unit`,
      );
    for (const field of ['period', 'deadline', 'offset'] as const) {
      if (!timebase.isWhole(task[field]))
        refuse(field, `this is not a whole number of the timer's ${TICK_NS} ns ticks; round it`);
    }
  }
}
