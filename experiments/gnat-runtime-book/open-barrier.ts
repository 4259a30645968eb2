import { defineBackend, defineProgram, runProgram, z } from 'schedlab';
import { spinUntil, timed } from '../common/timing.ts';

const parameters = z.object({
  service: z.enum(['proxy', 'self-service']),
  waiters: z.int().min(1),
  rounds: z.int().min(1),
  body_us: z.number().positive().describe('How long an entry body loops'),
});

interface Round {
  readonly bodies: number;
  readonly microseconds: number;
}

export const program = defineProgram((world, { service, waiters, rounds, body_us }: z.output<typeof parameters>) => {
  const state = world.integers(2);
  const [PERMITS, SERVED] = [0, 1];
  // Each thread has its own copy of this.
  let bodiesRunHere = 0;
  const body = (): void => {
    spinUntil(world, world.now() + body_us / 1000);
    state[PERMITS]--;
    state[SERVED]++;
    bodiesRunHere++;
  };
  const gate = world.protectedObject('gate', {
    service,
    functions: { served: () => state[SERVED] },
    procedures: { open: () => state.fill(waiters, PERMITS, PERMITS + 1) },
    entries: { pass: { barrier: () => state[PERMITS] > 0, body } },
  });
  const openOnce = (_: unknown, round: number): Round => {
    while (gate.pass.count() < waiters) world.delayUntil(world.now() + 0.1);
    bodiesRunHere = 0;
    const microseconds = 1000 * timed(world, () => gate.open());
    if (gate.served() !== (round + 1) * waiters) throw new Error('a released caller was not served');
    return { bodies: bodiesRunHere, microseconds };
  };
  const waiter = (): void => {
    for (let round = 0; round < rounds; round++) gate.pass();
  };
  return {
    opener: () => Array.from({ length: rounds }, openOnce),
    ...Object.fromEntries(Array.from({ length: waiters }, (_, index) => [`waiter ${index}`, waiter])),
  };
});

export default defineBackend({
  description: 'One thread opens a barrier that others wait behind',
  takes: 'nothing',
  kind: 'measured',
  parameters,
  metrics: {
    opener_bodies: { type: 'distribution', better: 'lower', description: "Entry bodies run by the opener's thread" },
    opener_time: { type: 'distribution', unit: 'us', better: 'lower', description: 'Until its call returns' },
  },
  async run(_, options) {
    const { results } = await runProgram<Round[]>(import.meta.url, options);
    return {
      opener_bodies: results.opener.map(({ bodies }) => bodies),
      opener_time: results.opener.map(({ microseconds }) => microseconds),
    };
  },
});
