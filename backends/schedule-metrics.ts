import type { Metrics, MetricValues } from '../model/metric.ts';

const count = (description: string) => ({ type: 'integer', better: 'lower', description }) as const;
const time = (description: string) => ({ type: 'time', better: 'lower', description }) as const;

/** For a set, those named max_ are the largest over its tasks, and the others are sums. */
export const TASK_METRICS = {
  released: { type: 'integer', description: 'Jobs released before the horizon' },
  completed: { type: 'integer', better: 'higher', description: 'Jobs completed at or before the horizon' },
  completed_late: count('Jobs completed after their deadline'),
  misses: count('Late completions, aborted jobs, and unfinished jobs due by the horizon'),
  aborted: count('Jobs aborted for missing their deadline'),
  overruns: count('Jobs completed more than a period after their arrival'),
  preemptions: count('Times a job lost its CPU while it could have gone on'),
  late_yields: count('Times the CPU went to another task after a job that ran past its next release'),
  migrations: count('Times a job went on executing on another CPU'),
  max_response: time('Longest time from arrival to completion; null if no job completed'),
  sum_response: time('Sum of the responses of completed jobs'),
  max_lateness: time('Largest response less the deadline: negative if every completed job was early'),
  max_unfinished: {
    ...time('How long the oldest unfinished job had been there at the horizon; null if there was none'),
    sparse: true,
  },
  max_blocking: time('Most time that one job waited while a less urgent job, or none, had its CPU'),
  sum_blocking: time('That time, over all jobs'),
  max_spinning: time('Most time that one job held its CPU waiting for resources, helping included'),
  sum_spinning: time('That time, over all jobs'),
} as const satisfies Metrics;

export const SET_METRICS = {
  ...TASK_METRICS,
  deadlock: { type: 'boolean', better: 'lower', description: 'Whether jobs came to wait for each other in a cycle' },
  deadlock_at: { type: 'time', sparse: true, description: 'When that first happened' },
  deadlock_cycle: { type: 'text', description: 'Who waited for what' },
} as const satisfies Metrics;

export type TaskOutcome = MetricValues<typeof TASK_METRICS>;

const NAMES = Object.keys(TASK_METRICS) as (keyof TaskOutcome)[];

export function totalsOf(tasks: readonly TaskOutcome[]): TaskOutcome {
  const totals = NAMES.map((name) => {
    const values = tasks.map((task) => task[name]);
    if (name.startsWith('max_'))
      return [name, values.reduce((most, value) => (most === null || (value ?? most) > most ? value : most))];
    return [name, values.includes(null) ? null : exact(values.reduce((sum: number, value) => sum + (value ?? 0), 0))];
  });
  return Object.fromEntries(totals);
}

/** A sum past 2^53 has been rounded on the way, so it is given as no value. */
export function exact(sum: number): number | null {
  return sum <= Number.MAX_SAFE_INTEGER ? sum : null;
}
