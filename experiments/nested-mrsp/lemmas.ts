import {
  defineBackend,
  InputError,
  nestedCosts,
  positiveDuration,
  recordSchedule,
  requireLockOrder,
  z,
} from 'schedlab';
import { checkLemmas, INVARIANTS } from './check.ts';

const violationMetrics = Object.fromEntries(
  Object.entries(INVARIANTS).map(([name, what]) => [
    name,
    { type: 'integer', better: 'lower', description: `How often ${what}` },
  ]),
) as Record<keyof typeof INVARIANTS, { type: 'integer'; better: 'lower'; description: string }>;

export default defineBackend({
  description: 'Simulates MrsP, and checks the lemmas of Garrido et al. (2017) on the trace',
  takes: 'task-set',
  kind: 'computed',
  traces: true,
  parameters: z.strictObject({
    protocol: z.enum(['mrsp', 'none']).default('mrsp').describe('`none` is a control, on which the lemmas should fail'),
    horizon: positiveDuration().optional().describe("When to stop; by default the set's horizon, or its hyperperiod"),
    raise_ceilings: z
      .boolean()
      .default(false)
      .describe('For `mrsp`: a resource takes the ceilings of those nested in it'),
    arrivals: z
      .strictObject({
        distribution: z.enum(['uniform', 'exponential']).describe('Makes tasks without `arrivals` sporadic'),
        mean_delay: z.number().min(0).max(1000).describe('The mean time added to each period, as a fraction of it'),
      })
      .optional(),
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
  async run(set, options, { random, trace: wanted }) {
    const uncovered = set.tasks.findIndex(({ preemptive }) => !preemptive);
    if (uncovered >= 0)
      throw new InputError('mrsp-lemmas does not cover non-preemptive tasks; remove this', [
        'tasks',
        uncovered,
        'preemptive',
      ]);
    requireLockOrder(set.tasks, 'mrsp-lemmas');
    const key = random.key();
    const trace = await recordSchedule(set, options, key);
    // A trace for the user has a window, so it gets a run of its own on the same draws.
    if (wanted) await recordSchedule(set, options, key, wanted);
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
