import { scalingFactor } from '../../analysis/assignment/scaling.ts';
import type { AnalysisResult } from '../../analysis/common/result.ts';
import { edfPeakLoad } from '../../analysis/edf/peak-load.ts';
import { withProfile } from '../../model/overheads/profile.ts';
import { defineBackend } from '../../model/plug-ins/backend.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { parameters, TIME_PARAMETERS } from './parameters.ts';
import { runTest, type TestOptions } from './tests.ts';
import { witness } from './witness.ts';

const time = (description: string) => ({ type: 'time', better: 'lower', description }) as const;

export default defineBackend({
  description: 'Schedulability tests and response-time bounds',
  takes: 'task-set',
  kind: 'computed',
  parameters,
  witness,
  metrics: {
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
  },
  taskMetrics: {
    response: time('Worst time from arrival to completion, and the sum of the parts below; null if no bound was found'),
    execution: time("The task's wcet"),
    blocking: time('Delay by less urgent tasks'),
    spinning: time('Waiting for resources that other CPUs hold'),
    interference: time('The jobs of other tasks that go first, with their own overheads'),
    overhead_time: time("The job's own switch and lock costs, and all interrupts"),
    release_delay: time('Jitter, and the wait for a tick'),
    backlog: time("The task's earlier jobs in the worst busy window, less how far into it this job arrives"),
  },
  run(set, given, { metrics, taskResults }) {
    const options = withProfile(given, set);
    const wantsExtremes = metrics.has('top_response') || metrics.has('bottom_response');
    const result = runTest(set, options, !taskResults && !wantsExtremes);
    if (metrics.size === 1 && metrics.has('schedulable')) return result;
    return {
      ...result,
      ...(wantsExtremes && extremes(set, result)),
      ...(metrics.has('peak_load') && { peak_load: edfPeakLoad(set, 'switch_in' in options ? options : {}) }),
      ...(metrics.has('scaling_factor') && {
        scaling_factor: scalingFactor(set, (scaled, by) => runTest(scaled, stretched(options, by), true).schedulable),
      }),
    };
  },
});

function extremes(set: TaskSet, result: AnalysisResult): Record<'top_response' | 'bottom_response', number | null> {
  const ranked = set.tasks
    .flatMap(({ cpu, priority }, index) => (cpu ? [] : [{ priority, response: result.tasks[index].response }]))
    .sort((a, b) => b.priority - a.priority);
  return { top_response: ranked.at(0)?.response ?? null, bottom_response: ranked.at(-1)?.response ?? null };
}

function stretched(options: TestOptions, by: number): TestOptions {
  const entries = Object.entries(options).map(([name, value]) => [
    name,
    TIME_PARAMETERS.includes(name) ? Number(value) * by : value,
  ]);
  return Object.fromEntries(entries);
}
