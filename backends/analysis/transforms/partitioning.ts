import { z } from 'zod';
import { type Fit, partition } from '../../../analysis/assignment/partition.ts';
import { compareLoadWith } from '../../../analysis/common/demand.ts';
import { checkedBy } from '../../../model/checking/validate.ts';
import { InputError } from '../../../model/errors.ts';
import { defineTransform, type Transform } from '../../../model/plug-ins/transform.ts';
import { TaskSet } from '../../../model/task-set/task-set.ts';
import { MAX_CPUS } from '../../../model/task-set/task-set-schema.ts';
import type { InSteps } from '../../../model/time/time-steps.ts';
import { testSchemas } from '../parameters.ts';
import { runTest } from '../tests.ts';

const placement = {
  cpus: z.int().min(1).max(MAX_CPUS).optional().describe("By default, the set's"),
  order: z
    .enum(['decreasing', 'declared'])
    .default('decreasing')
    .describe('By falling utilisation, or as the tasks are given'),
};

const byUtilization = z
  .strictObject({ test: z.literal('utilization'), ...placement })
  .describe(
    'Up to utilisation 1 on each CPU. Any other `test` of the analysis back end may stand here, with its parameters',
  );

const parameters = checkedBy(z.discriminatedUnion('test', [byUtilization, ...testSchemas(placement)]), ({ test }) => {
  if (test.startsWith('global'))
    throw new InputError(`${test} does not judge a partition; use fp-rta or edf-qpa`, ['test']);
}).meta({ documented: 1 });

const CHOICES = { first: 'the first CPU', best: 'the fullest CPU', worst: 'the emptiest CPU' };

export function partitioning(fit: Fit): Transform<z.output<typeof parameters>> {
  return defineTransform({
    description: `Partitioning: each task goes to ${CHOICES[fit]} on which \`test\` accepts it`,
    parameters,
    metrics: { partition_found: { type: 'boolean', better: 'higher', description: 'Whether every task found a CPU' } },
    apply(given, options) {
      const { cpus = given.cpus, order } = options;
      const { set, feasible } = partition(given, {
        fit,
        cpus,
        decreasing: order === 'decreasing',
        accepts: (placed, cpu) => fits(placed, cpu, options),
      });
      return { set, metrics: { partition_found: feasible } };
    },
  });
}

function fits(placed: TaskSet, cpu: number, options: InSteps<z.output<typeof parameters>>): boolean {
  const tasks = placed.tasks.filter((task) => task.cpu === cpu);
  if (options.test === 'utilization')
    return (
      compareLoadWith(
        1,
        tasks.map(({ wcet, period }) => ({ cost: wcet, period, jitter: 0 })),
      ) <= 0
    );
  // With spin locks, a task delays the other CPUs too.
  const judged = /msrp|mrsp/.test(options.test) ? placed : new TaskSet({ ...placed, tasks });
  return runTest(judged, options, true).schedulable;
}
