import { z } from 'zod';
import { checkedBy } from '../../model/checking/validate.ts';
import { usableCores } from '../../model/cores.ts';
import { InputError, SkipTrial } from '../../model/errors.ts';
import { defineBackend } from '../../model/plug-ins/backend.ts';
import { positiveDuration } from '../../model/time/time.ts';
import type { Trace } from '../../model/trace.ts';
import { horizonOf } from '../schedule/horizon.ts';
import { addJobEvents } from '../schedule/job-events.ts';
import { HORIZON_CAVEAT, hiddenOverload } from '../schedule/overload.ts';
import { TASK_METRICS, totalsOf } from '../schedule/schedule-metrics.ts';
import { ThreadsEnded } from './primitives/errors.ts';
import { runProgram } from './run-program.ts';
import { heldJobs, lostShare, outcomesOf, releaseJitter } from './tasks/count.ts';
import { makePlan, stepMs } from './tasks/make-plan.ts';
import type { ThreadPlan } from './tasks/plan.ts';
import { Schedule } from './tasks/schedule.ts';
import type { TaskLog } from './tasks/task-thread.ts';

/** Nobody should wait longer than this for a horizon that they did not ask for. */
const LONGEST_DEFAULT_MS = 60_000;
/** Every thread stops by itself at the horizon. The watchdog ends one that has not. */
const GRACE_MS = 20_000;

const parameters = checkedBy(
  z.strictObject({
    policy: z.enum(['fp', 'edf']).describe('Fixed priorities, or earliest deadline first'),
    protocol: z
      .enum(['ipcp', 'dfp', 'msrp'])
      .optional()
      .describe('By default `ipcp` under `fp`, and `dfp` under `edf`. `msrp` adds spin locks between CPUs'),
    dispatcher: z
      .enum(['own', 'os'])
      .default('own')
      .describe("Ours, which needs no privilege; or Linux's SCHED_FIFO or SCHED_DEADLINE"),
    horizon: positiveDuration().optional().describe("When to stop; by default the set's horizon, or its hyperperiod"),
    tick_ns: z.number().positive().optional().describe('For a set in ticks: the nanoseconds in one'),
  }),
  ({ policy, protocol }) => {
    if (protocol === (policy === 'fp' ? 'dfp' : 'ipcp'))
      throw new InputError(`${protocol} does not go with ${policy}; remove it`, ['protocol']);
  },
);

export default defineBackend({
  description: 'A real thread for each task, in real time',
  takes: 'task-set',
  kind: 'measured',
  traces: true,
  parameters,
  metrics: {
    ...TASK_METRICS,
    release_jitter: {
      type: 'distribution',
      unit: 'us',
      better: 'lower',
      description: 'From release to start, for each job that had nothing to wait for',
    },
    lost_share: {
      type: 'number',
      sparse: true,
      better: 'lower',
      description: 'The share of time in which a CPU had a job to run and ran none: switching, and other processes',
    },
    held_jobs: {
      type: 'integer',
      sparse: true,
      better: 'lower',
      description:
        'Under SCHED_DEADLINE: the jobs that used up their budget, for which Linux holds a thread until its deadline',
    },
    dispatched_by: {
      type: 'text',
      description: '`own`, `own, pinned`, or the policy that the threads read back from the system',
    },
    oversubscribed: { type: 'boolean', description: 'Whether the set has more CPUs than the machine has cores' },
    horizon_caveat: HORIZON_CAVEAT,
  },
  taskMetrics: TASK_METRICS,
  async run(set, options, { trace }) {
    const horizon = horizonOf(set, options.horizon);
    const plan = makePlan(set, options, horizon);
    if (plan.horizon > LONGEST_DEFAULT_MS && !options.horizon && !set.horizon)
      throw new InputError(
        `the hyperperiod would take ${Math.round(plan.horizon / 1000)} s of real time; give a horizon`,
      );
    const schedule = new Schedule(plan, await logsOf(plan, options.dispatcher));
    const ms = stepMs(set, options);
    // The clock is good to about a microsecond.
    const toSteps = (time: number): number => Number((Math.round(1000 * time) / 1000 / ms).toPrecision(15));
    trace?.endAt(horizon);
    if (trace) fillTrace(trace, schedule, toSteps);
    const tasks = outcomesOf(set, schedule, horizon, toSteps);
    const isGlobal = set.tasks[0].cpu === null;
    return {
      ...totalsOf(tasks),
      release_jitter: releaseJitter(schedule, isGlobal).map((time) => Math.round(1000 * time)),
      lost_share: isGlobal ? null : Math.round(1e5 * lostShare(schedule)) / 1e5,
      held_jobs: heldJobs(schedule),
      dispatched_by: schedule.logs[0].obtained,
      oversubscribed: set.cpus > usableCores(),
      horizon_caveat: hiddenOverload(set, tasks),
      tasks,
    };
  },
});

async function logsOf(plan: ThreadPlan, dispatcher: 'own' | 'os'): Promise<TaskLog[]> {
  if (dispatcher === 'os' && process.platform !== 'linux') throw new SkipTrial('dispatcher: os needs Linux');
  try {
    const program = new URL(`tasks/${dispatcher}-program.js`, import.meta.url);
    return Object.values((await runProgram<TaskLog>(program, plan, { timeoutMs: plan.horizon + GRACE_MS })).results);
  } catch (error) {
    if (!(error instanceof ThreadsEnded)) throw error;
    const { code, message } = (error.cause ?? {}) as NodeJS.ErrnoException;
    if (code === 'EPERM')
      throw new SkipTrial(`${message}; run as root or with CAP_SYS_NICE, or use our own dispatcher`);
    throw new InputError(code === 'EBUSY' ? `${message}: it does not admit so much load` : error.message);
  }
}

function fillTrace(trace: Trace, { plan, logs, stretches }: Schedule, toSteps: (time: number) => number): void {
  for (const { task, job, cpu, resource, spinning, start, end } of stretches) {
    const activity = spinning ? 'spinning' : resource === null ? 'running' : 'section';
    trace.addSlice({
      activity,
      task,
      job,
      cpu,
      resource: resource === null ? null : plan.resources[resource].name,
      start: toSteps(start),
      end: toSteps(end),
    });
  }
  addJobEvents(
    trace,
    logs.map(({ completions }) => completions.map(toSteps)),
  );
}
