import type { Warn } from '../errors.ts';
import { InputError } from '../errors.ts';
import { bodyOf, type Step } from '../task-set/body.ts';
import type { TaskSet } from '../task-set/task-set.ts';
import { decimal, toNumber } from '../time/decimal.ts';
import { Duration } from '../time/time.ts';
import { onlySet, warnOfLeftOut } from './left-out.ts';

const FIFO_LEVELS = 99;
const DEFAULT_SECONDS = 10;

/** Periodic SCHED_FIFO threads, with mutexes for sections. */
export function writeRtApp(sets: readonly TaskSet[], warn: Warn): string {
  const set = onlySet(sets, 'rt-app');
  const lacking = [
    'deadlines other than the period',
    'jitter',
    'blocking',
    'non-preemptive tasks',
    'listed arrivals',
    'random arrivals',
    'random execution times',
    'CPUs after the last that has a task',
  ] as const;
  warnOfLeftOut(sets, 'rt-app under SCHED_FIFO', lacking, warn);
  if (set.unit === 'tick') warn('rt-app counts in us, so a tick is taken to be 1 us');
  const us = (steps: number): number => {
    const time = toNumber(
      new Duration(decimal(BigInt(steps), set.places), set.unit === 'tick' ? 'us' : set.unit).in('us'),
    );
    if (!Number.isInteger(time)) warn('times are rounded up to whole microseconds');
    return Math.ceil(time);
  };
  const levels = [...new Set(set.tasks.map(({ priority }) => priority))].sort((a, b) => a - b);
  if (levels.length > FIFO_LEVELS)
    throw new InputError(
      `SCHED_FIFO has ${FIFO_LEVELS} priorities, and the set has ${levels.length}; let some tasks share one`,
    );
  const keepsPriorities = levels[0] >= 1 && levels[levels.length - 1] <= FIFO_LEVELS;
  if (!keepsPriorities) warn('priorities are renumbered from 1, in the same order, to fit SCHED_FIFO');
  const eventsOf = (body: readonly Step[]): [string, string | number][] =>
    body.flatMap((step) =>
      typeof step === 'number'
        ? [['run', us(step)]]
        : [['lock', step.resource], ...eventsOf(step.body), ['unlock', step.resource]],
    );
  const threads = set.tasks.map((task) => [
    task.name,
    {
      priority: keepsPriorities ? task.priority : levels.indexOf(task.priority) + 1,
      cpus: task.cpu === null ? Array.from({ length: set.cpus }, (_, cpu) => cpu) : [task.cpu],
      ...(task.offset > 0 && { delay: us(task.offset) }),
      loop: -1,
      ...Object.fromEntries(eventsOf(bodyOf(task)).map(([event, value], index) => [`${event}${index}`, value])),
      timer: { ref: 'unique', period: us(task.period), mode: 'absolute' },
    },
  ]);
  // A plain object would put names such as 12 first.
  const inOrder = new Proxy(Object.fromEntries(threads), { ownKeys: () => set.tasks.map(({ name }) => name) });
  const seconds = set.horizon === null ? DEFAULT_SECONDS : Math.ceil(us(set.horizon) / 1e6);
  if (set.horizon === null || us(set.horizon) !== seconds * 1e6)
    warn(`rt-app runs for whole seconds; the duration is ${seconds} s`);
  const hasLocks = set.tasks.some(({ sections }) => sections.length > 0);
  if (hasLocks && set.protocol && !['none', 'pip'].includes(set.protocol))
    warn(`left out, as rt-app has no place for it: the protocol ${set.protocol}; its mutexes inherit priorities`);
  const global = {
    duration: seconds,
    default_policy: 'SCHED_FIFO',
    ...(hasLocks && { pi_enabled: set.protocol !== 'none' }),
  };
  return `${JSON.stringify({ tasks: inOrder, global }, null, 2)}\n`;
}
