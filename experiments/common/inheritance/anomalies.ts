import { defineBackend, InputError, z } from 'schedlab';
import { wrongControllerHistories, wrongHistories } from './anomaly-check.ts';
import { SOLUTIONS } from './anomaly-solutions.ts';
import { advancedController, simpleController } from './controller-types.ts';
import { overriddenBodies } from './extensible.ts';

export default defineBackend({
  description: 'How many inherited bodies a subclass overrides, and whether it behaves as required',
  takes: 'nothing',
  kind: 'computed',
  parameters: z.object({
    mechanism: z.enum(['guards', 'abstract-states', 'abstract-states-as-printed', 'accept-sets']),
    anomaly: z.enum(['partitioning', 'history', 'mix-in', 'parameter']),
    calls: z.int().min(1).max(12).describe('Every history up to this length is tried'),
  }),
  metrics: {
    wrong_histories: { type: 'integer', better: 'lower' },
    overridden: { type: 'integer', better: 'lower', description: 'It has no value for a subclass that misbehaves' },
  },
  run(_, { mechanism, anomaly, calls }) {
    if (anomaly === 'parameter' && mechanism !== 'guards')
      throw new InputError('the parameter case is written only with guards');
    const solutions = SOLUTIONS[mechanism];
    const [wrong, overridden] =
      anomaly === 'parameter'
        ? [wrongControllerHistories(calls), overriddenBodies(simpleController, advancedController)]
        : [wrongHistories(solutions, anomaly, calls), overriddenBodies(solutions.base, solutions[anomaly])];
    return { wrong_histories: wrong, overridden: wrong === 0 ? overridden : null };
  },
});
