import { z } from 'zod';
import { checkedBy } from '../../model/checking/validate.ts';
import { BrokenTool, InputError, messageOf } from '../../model/errors.ts';
import { defineBackend } from '../../model/plug-ins/backend.ts';
import type { Metric } from '../../model/plug-ins/metric.ts';
import { createTask, TaskSet } from '../../model/task-set/task-set.ts';
import { positiveDuration } from '../../model/time/time.ts';
import { horizonOf } from '../schedule/horizon.ts';
import { HORIZON_CAVEAT, hiddenOverload } from '../schedule/overload.ts';
import { TASK_METRICS, type TaskOutcome, totalsOf } from '../schedule/schedule-metrics.ts';
import { periodicLeftover, Tally } from '../schedule/tally.ts';
import { flagsOf, kernel } from './build.ts';
import { calibrate } from './calibrate.ts';
import { emulate, MOST_RECORDS } from './emulate.ts';
import { QEMU_FLAGS } from './qemu.ts';
import { type GuestReport, OPERATIONS, type Operation } from './report.ts';
import { TICKS_PER_INSTRUCTION, Timebase } from './timebase.ts';
import { requireTools } from './tools.ts';
import { fillTrace } from './trace.ts';

const PROTOCOL_OF = { fp: 'ipcp', edf: 'dfp' } as const;

const parameters = checkedBy(
  z.strictObject({
    policy: z.enum(['fp', 'edf']).describe('Fixed priorities with immediate ceilings, or EDF with deadline floors'),
    protocol: z.enum(['ipcp', 'dfp']).optional().describe('It follows from the policy'),
    queue: z
      .enum(['list', 'heap'])
      .default('list')
      .describe('Sorted lists; or heaps, and under `fp` a bitmap of levels for the ready queue'),
    work: z
      .enum(['skip', 'busy'])
      .default('skip')
      .describe("Whether a job's work puts the clock forward, which is far quicker, or loops"),
    timer: z
      .enum(['one-shot', 'delta-list', 'scan'])
      .optional()
      .describe(
        'By default an alarm for the next release; or a periodic tick, which counts down a delta list or scans every task',
      ),
    tick: positiveDuration().optional().describe('The period of that tick'),
    horizon: positiveDuration().optional().describe("When to stop; by default the set's horizon, or its hyperperiod"),
  }),
  ({ policy, protocol = PROTOCOL_OF[policy], timer = 'one-shot', tick }) => {
    if (protocol !== PROTOCOL_OF[policy])
      throw new InputError(`under ${policy} the kernel has only ${PROTOCOL_OF[policy]}`, ['protocol']);
    if (timer === 'one-shot') {
      if (tick !== undefined) throw new InputError('a tick needs the timer delta-list or scan', ['tick']);
      return;
    }
    if (tick === undefined) throw new InputError(`the timer ${timer} needs a tick, such as 1ms`, ['timer']);
    if (policy === 'edf') throw new InputError('under edf the kernel has only the one-shot timer', ['timer']);
  },
);

const WHAT: Record<Operation, string> = {
  release: 'Making one job ready, in the timer interrupt',
  timer: 'The rest of a timer interrupt',
  switch_in: 'Switching to a job whose release preempts',
  switch_out: 'Ending a job and switching to the next',
  lock: 'Entering a protected object',
  unlock: 'Leaving one, with any switch',
};

type CostName = `${Operation}_instructions` | `max_${Operation}_instructions`;

const cost = (description: string): Metric => ({ type: 'number', unit: 'instructions', better: 'lower', description });

const COST_METRICS = Object.fromEntries(
  OPERATIONS.flatMap((operation) => [
    [
      `${operation}_instructions`,
      { ...cost(`${WHAT[operation]}: the mean. Instructions are not cycles`), sparse: true },
    ],
    [`max_${operation}_instructions`, { ...cost('The most'), sparse: true }],
  ]),
) as Record<CostName, Metric & { type: 'number' }>;

const tried = new Map<boolean, Promise<unknown>>();

export default defineBackend({
  description: 'A real kernel on an emulated LEON3. QEMU counts instructions, not cycles',
  takes: 'task-set',
  kind: 'computed',
  traces: true,
  parameters,
  metrics: {
    ...TASK_METRICS,
    kernel_share: {
      type: 'number',
      better: 'lower',
      description: 'The share of the time spent in the kernel, at 32 ns an instruction',
    },
    ...COST_METRICS,
    empty_call_instructions: cost(
      'A kernel call that does nothing. This is mostly the measuring, which the other costs include',
    ),
    timer_interrupts: {
      type: 'integer',
      better: 'lower',
      optional: true,
      description: 'Timer interrupts before the horizon',
    },
    horizon_caveat: HORIZON_CAVEAT,
  },
  taskMetrics: TASK_METRICS,
  witness: ({ policy }) => ({
    simulator: { policy, protocol: PROTOCOL_OF[policy as 'fp' | 'edf'] },
    workloads: { resources: 'nested', deadlines: 'arbitrary', scale: 4000 },
  }),
  async environment(chosen) {
    const ticking = chosen?.tick !== undefined;
    const [{ qemu, compiler }, { sha256 }] = [await requireTools(), await kernel(ticking)];
    if (!tried.has(ticking)) tried.set(ticking, tryKernel(ticking));
    await tried.get(ticking);
    return {
      qemu,
      qemu_flags: QEMU_FLAGS.join(' '),
      kernel_compiler: compiler,
      kernel_flags: flagsOf(ticking).join(' '),
      kernel_sha256: sha256,
    };
  },
  calibrate(sets, { tick, ...choice }) {
    if (tick !== undefined) throw new InputError('only the kernel with the one-shot timer can be calibrated');
    return calibrate(sets, choice);
  },
  async run(set, options, { trace }) {
    const horizon = horizonOf(set, options.horizon);
    trace?.endAt(horizon);
    const capacity = trace ? Math.min(MOST_RECORDS, trace.from > 0 ? Infinity : 2 * trace.capacity) : 0;
    const report = await emulate(set, options, horizon, Math.ceil(trace?.to ?? 0), capacity);
    if (trace) fillTrace(trace, report.records, report.records.length === capacity);
    const timebase = new Timebase(set);
    const tasks = outcomesOf(set, report, timebase, horizon);
    const inKernel = OPERATIONS.reduce((sum, operation) => sum + report.costs[operation].total, 0);
    return {
      ...totalsOf(tasks),
      kernel_share: timebase.toSteps(inKernel) / horizon,
      ...costsOf(report),
      empty_call_instructions: Math.round(instructions(report.emptyCall)),
      timer_interrupts: report.costs.timer.count,
      horizon_caveat: hiddenOverload(set, tasks),
      tasks,
    };
  },
});

/** Tools that are there and do not work are found now, rather than in every trial. */
function tryKernel(ticking: boolean): Promise<unknown> {
  const lone = new TaskSet({ tasks: [createTask({ name: 'lone', period: 10_000, wcet: 1000, priority: 1 })] });
  const timer = ticking ? ({ timer: 'scan', tick: 5000 } as const) : {};
  return emulate(lone, { policy: 'fp', queue: 'list', work: 'skip', ...timer }, 10_000).catch((error) => {
    throw new BrokenTool(messageOf(error));
  });
}

function outcomesOf(set: TaskSet, report: GuestReport, timebase: Timebase, horizon: number): TaskOutcome[] {
  return set.tasks.map((task, index) => {
    const { released, ...counted } = report.tasks[index];
    const tally = Object.assign(new Tally(task), counted);
    for (const time of ['maxResponse', 'sumResponse', 'maxBlocking', 'sumBlocking'] as const)
      tally[time] = timebase.toSteps(counted[time]);
    return tally.outcome({ ...periodicLeftover(task, tally.completed, horizon), released });
  });
}

function costsOf({ costs }: GuestReport): Record<CostName, number | null> {
  const entries = OPERATIONS.flatMap((operation) => {
    const { count, total, longest } = costs[operation];
    return [
      [`${operation}_instructions`, count > 0 ? instructions(total / count) : null],
      [`max_${operation}_instructions`, count > 0 ? Math.round(instructions(longest)) : null],
    ];
  });
  return Object.fromEntries(entries);
}

function instructions(ticks: number): number {
  return Math.round((10 * ticks) / TICKS_PER_INSTRUCTION) / 10;
}
