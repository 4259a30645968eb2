import { defineBackend, z } from 'schedlab';
import {
  advancedController,
  newPool,
  OTHER,
  type Pool,
  RESOURCES,
  simpleController,
  withGuardPerCall,
} from '../common/inheritance/controller-types.ts';
import { extend, Instance, type ProtectedType } from '../common/inheritance/extensible.ts';

const parameters = z.object({
  waiting: z.enum(['parameter-free', 'guard-per-call', 'requeue']),
  waiters: z.int().min(1),
  other_entries: z.int().min(0).describe('Entries on other variables, each with a queued call'),
  skip_unaffected: z.boolean().default(false),
});

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));

function withOthers(type: ProtectedType<Pool>, entries: number): ProtectedType<Pool> {
  const other = { when: (pool: Pool) => pool.isOtherOpen, body: () => undefined, reads: OTHER, writes: OTHER };
  const open = (pool: Pool): undefined => void Object.assign(pool, { isOtherOpen: true });
  const others = Object.fromEntries(times(entries, (index) => [`other${index}`, other]));
  return extend(type, { operations: { ...others, openOthers: { body: open, writes: OTHER } } });
}

export default defineBackend({
  description: 'The work of a deallocation that releases nobody, in a model of the resource controller',
  takes: 'nothing',
  kind: 'computed',
  parameters,
  metrics: {
    barrier_tests: { type: 'number', unit: 'per deallocation', better: 'lower' },
    bodies_run: { type: 'number', unit: 'per deallocation', better: 'lower' },
  },
  run(_, { waiting, waiters, other_entries, skip_unaffected }) {
    const { type, entryOf } = {
      'parameter-free': { type: simpleController, entryOf: () => 'allocate' },
      'guard-per-call': {
        type: withGuardPerCall(times(waiters, () => RESOURCES)),
        entryOf: (call: number) => `request${call}`,
      },
      requeue: { type: advancedController, entryOf: () => 'allocateN' },
    }[waiting];
    const controller = new Instance(withOthers(type, other_entries), newPool(), skip_unaffected);
    const { shell, state: pool } = controller;
    const granted: number[] = [];
    let othersServed = 0;

    // Requests for one resource wait because of a hold, and requests for all because one stays out.
    times(RESOURCES - 1, () => controller.call('allocate'));
    if (waiting === 'parameter-free') controller.call('hold');
    times(waiters, (call) => controller.call(entryOf(call), RESOURCES, () => granted.push(call)));
    times(other_entries, (index) => controller.call(`other${index}`, 0, () => othersServed++));

    const [tests, bodies, changes] = [shell.barrierTests, shell.bodiesRun, RESOURCES - 2];
    times(changes, () => controller.call('deallocate'));
    const cost = {
      barrier_tests: (shell.barrierTests - tests) / changes,
      bodies_run: (shell.bodiesRun - bodies) / changes,
    };
    if (granted.length + othersServed > 0) throw new Error('a call was served too early');

    if (pool.isHeld) controller.call('resume');
    controller.call('openOthers');
    while (pool.taken > 0) controller.call('deallocate');
    const isInOrder = granted.length === waiters && granted.every((call, place) => call === place);
    if (!isInOrder || othersServed !== other_entries || pool.free !== RESOURCES)
      throw new Error('a call or a resource was lost, doubled or reordered');
    return cost;
  },
});
