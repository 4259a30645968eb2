import type { World } from 'schedlab';
import { timed } from '../common/timing.ts';
import { DESIGNS } from './thread-designs.ts';
import type { Load } from './thread-load.ts';

// Every worker loads this file, so it takes only types from schedlab.

export interface Log {
  readonly received: number[];
  readonly latencies: number[];
  /** The whole process's count, at the client's start and end. */
  readonly switches: [number, number];
}

const sink = new Int32Array(1);

/** A fixed amount of work, since a wait on the clock would also pass while the thread is not running. */
function work(steps: number): void {
  let value = 1;
  for (let step = 0; step < steps; step++) value = Math.imul(value ^ (value >>> 7), 69069);
  sink[0] = value;
}

function contextSwitches(): number {
  const { voluntaryContextSwitches, involuntaryContextSwitches } = process.resourceUsage();
  return voluntaryContextSwitches + involuntaryContextSwitches;
}

export const program = (world: World, options: Load) => {
  const { design, capacity, pairs, items } = options;
  const shape = {
    capacity,
    clients: 2 * pairs,
    calls: 2 * pairs * items,
    bookkeeping: () => work(options.bookkeeping),
  };
  const buffer = DESIGNS[design](world, shape);
  const client = (id: number) => (): Log => {
    const [received, latencies]: number[][] = [[], []];
    const before = contextSwitches();
    for (let index = 0; index < items; index++) {
      work(options.client_work);
      latencies.push(
        timed(world, () => (id < pairs ? buffer.put(id * items + index, id) : received.push(buffer.take(id)))),
      );
    }
    return { received, latencies, switches: [before, contextSwitches()] };
  };
  const clients = Array.from({ length: 2 * pairs }, (_, id) => [`client ${id}`, client(id)]);
  return Object.fromEntries(buffer.helper ? [...clients, ['helper', buffer.helper]] : clients);
};
