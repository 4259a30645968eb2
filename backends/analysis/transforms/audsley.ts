import { z } from 'zod';
import { audsley, type Meets, searchOrders } from '../../../analysis/assignment/audsley.ts';
import { type FpRtaOptions, fpRta } from '../../../analysis/fixed-priority/fp-rta.ts';
import { defineTransform } from '../../../model/plug-ins/transform.ts';
import { isNested } from '../../../model/task-set/body.ts';
import type { TaskSet } from '../../../model/task-set/task-set.ts';
import { fpRtaParameters } from '../parameters.ts';

export default defineTransform({
  description: "Audsley's priority assignment, which looks for an order that `fp-rta` accepts",
  parameters: z.strictObject(fpRtaParameters),
  metrics: {
    priorities_found: {
      type: 'boolean',
      better: 'higher',
      description:
        'Whether there is such an order; null if the search gave up, as it may with nested sections under `pip`',
    },
  },
  apply(given, options) {
    const { set, feasible } = audsley(given, meetsUnder(options));
    const found = feasible ? set : secondLook(given, options);
    if (typeof found !== 'string') return { set: found, metrics: { priorities_found: true } };
    return { set, metrics: { priorities_found: found === 'none' ? false : null } };
  },
});

function meetsUnder(options: FpRtaOptions): Meets {
  return (arranged, only) => fpRta(arranged, { ...options, only, verdictOnly: true }).schedulable;
}

function secondLook(set: TaskSet, options: FpRtaOptions): ReturnType<typeof searchOrders> {
  // Equal priorities can pass where no strict order does, as they rule out blocking.
  if (fpRta(set, { ...options, verdictOnly: true }).schedulable) return set;
  // The bound for inheritance counts a nested section once for each resource, so it can exceed the whole job.
  const nests = set.tasks.map(isNested);
  if (options.protocol !== 'pip' || !nests.includes(true)) return 'none';
  // Ceilings never block for longer, so what fails under them needs no search.
  if (!audsley(set, meetsUnder({ ...options, protocol: 'ipcp' })).feasible) return 'none';
  return searchOrders(set, meetsUnder(options), nests);
}
