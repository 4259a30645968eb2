import { SCALING_PLACES, scalingFactor } from '../../analysis/assignment/scaling.ts';
import { type TaskBound, unbounded } from '../../analysis/common/result.ts';
import { edfPeakLoad } from '../../analysis/edf/peak-load.ts';
import { InputError } from '../../model/errors.ts';
import { withProfile } from '../../model/overheads/profile.ts';
import { type Backend, defineBackend, type Settings } from '../../model/plug-ins/backend.ts';
import type { Metric, Metrics } from '../../model/plug-ins/metric.ts';
import type { NamedTest, TestHost, TestResult } from '../../model/plug-ins/test.ts';
import { refuse, sharedBetweenCpus, TASK_MODELS } from '../../model/task-set/features.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { applierOf, BOUNDS, parametersWith, VERDICT } from './applied-test.ts';
import { witnessOf } from './witness.ts';

const time = (description: string) => ({ type: 'time', better: 'lower', description }) as const;

const METRICS = {
  schedulable: { type: 'boolean', better: 'higher', description: 'Whether the test accepts the set' },
  top_response: { ...time('Bound of the most urgent task on CPU 0'), optional: true },
  bottom_response: { ...time('Bound of the least urgent task on CPU 0'), optional: true },
  peak_load: {
    type: 'number',
    better: 'lower',
    optional: true,
    description: 'Peak of EDF demand over interval length',
  },
  scaling_factor: {
    type: 'number',
    better: 'higher',
    optional: true,
    description: 'The largest factor on all execution times with which the test accepts the set',
  },
} as const;

const TASK_METRICS = {
  response: time('Worst time from arrival to completion, and the sum of the parts below; null if no bound was found'),
  execution: time("The task's wcet"),
  blocking: time('Delay by less urgent tasks'),
  spinning: time('Waiting for resources that other CPUs hold'),
  interference: time('The jobs of other tasks that go first, with their own overheads'),
  overhead_time: time("The job's own switch and lock costs, and all interrupts"),
  release_delay: time('Jitter, and the wait for a tick'),
  backlog: time("The task's earlier jobs in the worst busy window, less how far into it this job arrives"),
};

const NO_BOUND = unbounded(null);

export default {
  forTest(test) {
    const apply = applierOf(test);
    let wanted = wantedOf(new Set());
    return defineBackend({
      description: 'Schedulability tests and response-time bounds',
      takes: 'task-set',
      kind: 'computed',
      // The test's own declaration decides.
      covers: TASK_MODELS,
      parameters: parametersWith(test, {}),
      witness: (settings) => witnessOf(test, settings),
      metrics: { ...METRICS, ...(test.unsafe && { test_caveat: caveatOf(test) }) },
      taskMetrics: { ...TASK_METRICS, ...ownColumns(test) },
      run(set, options, context) {
        if (wanted.metrics !== context.metrics) wanted = wantedOf(context.metrics);
        const wantsBounds = context.taskResults || wanted.extremes;
        const result = apply(set, options, wantsBounds || set.chains.length > 0 ? BOUNDS : VERDICT);
        const tasks = wantsBounds ? boundsOf(set, result) : [];
        const stretched = wanted.scaling && (context.finerParameters(SCALING_PLACES) as Settings);
        const ends = wanted.extremes ? extremes(set, tasks) : undefined;
        return {
          schedulable: result.schedulable,
          tasks,
          chains: result.chains ?? (test.communication && unboundedChains(set)),
          test_caveat: test.unsafe,
          top_response: ends?.top_response,
          bottom_response: ends?.bottom_response,
          peak_load: wanted.peakLoad ? peakLoad(set, options) : undefined,
          scaling_factor: stretched
            ? scalingFactor(set, (scaled) => apply(scaled, stretched, VERDICT).schedulable)
            : undefined,
        };
      },
    });
  },
} satisfies TestHost<Backend<Settings, 'task-set', typeof METRICS, typeof TASK_METRICS>>;

/** Every trial of a series gets the same set of metrics, and looking into it each time would show in a quick test. */
function wantedOf(
  metrics: ReadonlySet<string>,
): Record<'extremes' | 'peakLoad' | 'scaling', boolean> & { metrics: unknown } {
  return {
    metrics,
    extremes: metrics.has('top_response') || metrics.has('bottom_response'),
    peakLoad: metrics.has('peak_load'),
    scaling: metrics.has('scaling_factor'),
  };
}

/** Stored with each trial of an unsafe test, so that claims, figures and tables say what they rest on. */
function caveatOf({ taskMetrics }: NamedTest): Metric {
  const affects = [...Object.keys({ ...METRICS, ...TASK_METRICS, ...taskMetrics }), 'reaction_time', 'data_age'];
  return {
    type: 'text',
    sparse: true,
    description: 'Why the test is unsafe',
    caveat: {
      affects: affects.filter((name) => name !== 'peak_load'),
      note: 'the test is unsafe: schedules can exceed its bounds',
    },
  };
}

function ownColumns({ name, taskMetrics = {} }: NamedTest): Metrics {
  const taken = Object.keys(taskMetrics).find((column) => Object.hasOwn(TASK_METRICS, column));
  if (taken) throw new InputError(`${name} declares ${taken} under taskMetrics, which every test has; rename it`);
  return taskMetrics;
}

/** A test need give no bounds, and of a bound only the response. */
function boundsOf(set: TaskSet, { tasks = set.tasks.map(() => NO_BOUND) }: TestResult): TaskBound[] {
  if (tasks?.length === set.tasks.length && tasks.every((task) => task?.response !== undefined))
    return tasks.map((task) => (isWhole(task) ? task : { ...NO_BOUND, ...task }));
  throw new InputError(
    `expected under tasks a { response } for each of the ${set.tasks.length} tasks, with null for no bound`,
  );
}

/** Copying every bound would take longer than most tests do. */
function isWhole(bound: Partial<TaskBound>): bound is TaskBound {
  return (
    bound.execution !== undefined &&
    bound.blocking !== undefined &&
    bound.spinning !== undefined &&
    bound.interference !== undefined &&
    bound.overhead_time !== undefined &&
    bound.release_delay !== undefined &&
    bound.backlog !== undefined
  );
}

/** For a test that says it knows chains, and gave up on these. */
function unboundedChains({ chains }: TaskSet): TestResult['chains'] {
  return chains.map(({ name }) => ({ name, reaction_time: null, data_age: null }));
}

function peakLoad(set: TaskSet, options: Settings): number | null {
  if (set.tasks[0].cpu === null || sharedBetweenCpus(set))
    throw new InputError('peak_load is for partitioned sets whose CPUs share no resource; leave that metric out');
  refuse(set, 'peak_load', ['suspension', 'criticality']);
  return edfPeakLoad(set, 'switch_in' in options ? withProfile(options, set) : {});
}

function extremes(
  { tasks }: TaskSet,
  bounds: readonly TaskBound[],
): Record<'top_response' | 'bottom_response', number | null> {
  let top = -1;
  let bottom = -1;
  for (let index = 0; index < tasks.length; index++) {
    const { cpu, priority } = tasks[index];
    if (cpu) continue;
    if (top < 0 || priority > tasks[top].priority) top = index;
    if (bottom < 0 || priority <= tasks[bottom].priority) bottom = index;
  }
  return {
    top_response: top < 0 ? null : bounds[top].response,
    bottom_response: top < 0 ? null : bounds[bottom].response,
  };
}
