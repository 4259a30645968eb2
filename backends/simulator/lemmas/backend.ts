import { z } from 'zod';
import { requireLockOrder } from '../../../analysis/common/nesting.ts';
import { refuse } from '../../../analysis/common/placement.ts';
import { nestedCosts } from '../../../analysis/spin-locks/nested-costs.ts';
import { NO_OVERHEADS } from '../../../model/overheads/overheads.ts';
import { defineBackend } from '../../../model/plug-ins/backend.ts';
import { Trace } from '../../../model/trace.ts';
import { parameters } from '../parameters.ts';
import { fp } from '../policies/fp.ts';
import { simulateSet } from '../simulate.ts';
import { checkLemmas, INVARIANTS } from './check.ts';

const { horizon, raise_ceilings, arrivals } = parameters.shape;

const violationMetrics = Object.fromEntries(
  Object.entries(INVARIANTS).map(([name, what]) => [
    name,
    { type: 'integer', better: 'lower', description: `How often ${what}` },
  ]),
) as Record<keyof typeof INVARIANTS, { type: 'integer'; better: 'lower'; description: string }>;

const FIXED = {
  ...NO_OVERHEADS,
  policy: fp,
  local: 'ceiling',
  late: 'continue',
  jitter: 'random',
  migration: 0,
} as const;

export default defineBackend({
  description: 'Simulates MrsP, and checks the lemmas of Garrido et al. (2017) on the trace',
  takes: 'task-set',
  kind: 'computed',
  traces: true,
  parameters: z.strictObject({
    protocol: z.enum(['mrsp', 'none']).default('mrsp').describe('`none` is a control, on which the lemmas should fail'),
    horizon,
    raise_ceilings,
    arrivals,
  }),
  metrics: {
    ...violationMetrics,
    accesses: { type: 'integer', description: 'The accesses that were checked' },
    helped_time: { type: 'time', description: 'The time for which some holder was helped, over all CPUs' },
    most_local_holders: { type: 'integer', description: 'The most tasks of one CPU that held resources at once' },
  },
  taskMetrics: {
    max_access: {
      type: 'time',
      better: 'lower',
      description: 'Its longest outermost access, less time preempted at home',
    },
    queue_bound: {
      type: 'integer',
      sparse: true,
      description: 'The largest queue bound among its outermost resources (Lemma 5)',
    },
    access_cost: { type: 'time', sparse: true, description: 'The largest cost among them (Eq. 5)' },
    unsafe_access_cost: { type: 'time', sparse: true, description: 'The same by the older, unsafe Eq. 4' },
  },
  run(set, options, { random, trace: wanted }) {
    refuse(set, 'mrsp-lemmas', ['nonPreemptive']);
    requireLockOrder(set.tasks, 'mrsp-lemmas');
    const trace = new Trace(set);
    // A trace for the user has a window, so it gets a run of its own on the same draws.
    const key = random.key();
    for (const each of wanted ? [trace, wanted] : [trace]) simulateSet(set, { ...FIXED, ...options }, key, each);
    const costs = nestedCosts(set.tasks);
    const { violations, accesses, helpedTime, mostLocalHolders, longestAccess } = checkLemmas(trace, costs);
    const tasks = set.tasks.map(({ sections }, index) => {
      const largest = (field: 'queue' | 'cost' | 'unsafeCost'): number | null =>
        sections.length === 0 ? null : Math.max(...sections.map(({ resource }) => costs.get(resource)?.[field] ?? 0));
      return {
        max_access: longestAccess[index],
        queue_bound: largest('queue'),
        access_cost: largest('cost'),
        unsafe_access_cost: largest('unsafeCost'),
      };
    });
    return { ...violations, accesses, helped_time: helpedTime, most_local_holders: mostLocalHolders, tasks };
  },
});
