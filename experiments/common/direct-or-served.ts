import { defineBackend, defineProgram, runProgram, type World, z } from 'schedlab';
import { timed } from './timing.ts';

const CAPACITY = 8;

const parameters = z.object({
  mechanism: z.enum(['resource', 'buffer']),
  by_server: z.boolean().describe('Whether a third thread provides it, by rendezvous'),
  batches: z.int().min(1),
  uses: z.int().min(1).describe('Pairs of calls in a batch: get and release, or send and receive'),
});

/** Two calls, and the thread that accepts them if there is one. */
interface Service {
  enter(item: number): unknown;
  leave(): unknown;
  serve?(): void;
}

function resource(world: World, byServer: boolean): Service {
  if (!byServer) {
    const semaphore = world.semaphore('service', 1);
    return { enter: () => semaphore.acquire(), leave: semaphore.release };
  }
  const server = world.server('service', ['get', 'release']);
  let isFree = true;
  return {
    enter: () => server.entries.get(),
    leave: server.entries.release,
    serve() {
      isFree = server.select({ get: { when: isFree }, release: {} }) === 'release';
    },
  };
}

function buffer(world: World, byServer: boolean): Service {
  if (!byServer) {
    const { put, take } = world.boundedBuffer('service', CAPACITY);
    return { enter: put, leave: take };
  }
  const server = world.server('service', ['send', 'receive']);
  const items: number[] = [];
  const send = (item: number): void => void items.push(item);
  return {
    enter: server.entries.send,
    leave: server.entries.receive,
    serve: () =>
      server.select({
        send: { when: items.length < CAPACITY, body: send },
        receive: { when: items.length > 0, body: () => items.shift() },
      }),
  };
}

export const program = defineProgram((world, { mechanism, by_server, batches, uses }: z.output<typeof parameters>) => {
  const { enter, leave, serve } = { resource, buffer }[mechanism](world, by_server);
  const holders = world.integers(1);
  const together = world.barrier('together', 2);
  const hold = (): void => {
    enter(0);
    if (Atomics.add(holders, 0, 1) > 0) throw new Error('two threads hold the resource');
    Atomics.sub(holders, 0, 1);
    leave();
  };
  const receive = (item: number): void => {
    if (leave() !== item) throw new Error(`item ${item} was lost`);
  };
  // Both clients of a resource make both calls, so each does half of the uses.
  const steps = mechanism === 'buffer' ? uses : Math.ceil(uses / 2);
  const calls = (mechanism === 'buffer' ? 2 : 4) * steps;
  const client = (step: (item: number) => unknown) => (): number[] =>
    Array.from({ length: batches }, () => {
      together.wait();
      const took = timed(world, () => {
        for (let item = 0; item < steps; item++) step(item);
        together.wait();
      });
      return (1000 * took) / calls;
    });
  const server = (): number[] => {
    for (let call = 0; call < batches * calls; call++) serve?.();
    return [];
  };
  return {
    first: client(mechanism === 'buffer' ? enter : hold),
    second: client(mechanism === 'buffer' ? receive : hold),
    ...(serve && { server }),
  };
});

export default defineBackend({
  description: 'Two threads that use a resource or a buffer, directly or through a server task',
  takes: 'nothing',
  kind: 'measured',
  parameters,
  metrics: {
    time: { type: 'distribution', unit: 'us', better: 'lower', description: 'Per call, in each batch' },
    blocks: { type: 'integer', better: 'lower', description: 'Times that a thread had to wait for the service' },
  },
  async run(_, options) {
    const { results, counts } = await runProgram<number[]>(import.meta.url, options);
    return { time: results.first, blocks: counts.service.blocks };
  },
});
