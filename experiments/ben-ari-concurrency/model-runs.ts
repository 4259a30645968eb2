import { type Draws, Kernel, type Steps } from '../common/kernel.ts';
import { checkDelivery } from './delivery.ts';
import { MONITORS, type Monitor } from './model-monitors.ts';

type Design = keyof typeof MONITORS;

const [PUT, TAKE] = [0, 1];

function bufferOf(
  kernel: Kernel,
  design: Design,
  capacity: number,
  slots: number[],
  onTake?: (ticket: number) => void,
): Monitor {
  const take = (ticket: number): number | undefined => {
    onTake?.(ticket);
    return slots.shift();
  };
  return MONITORS[design](kernel, [
    { barrier: () => slots.length < capacity, body: (item) => void slots.push(item) },
    { barrier: () => slots.length > 0, body: take },
  ]);
}

/**
 * Section 18.3: a producer is blocked on a full buffer, and a consumer takes an item. Counts the switches from that
 * call until both calls are done and one of the two callers runs.
 */
export function switchesAtFullBuffer(design: Design, capacity: number): number {
  const kernel = new Kernel();
  const slots = Array.from({ length: capacity }, (_, item) => item);
  const buffer = bufferOf(kernel, design, capacity, slots);
  const received: number[] = [];
  let [start, end] = [0, Infinity];
  const returned = (): void => {
    if (slots.includes(capacity)) end = Math.min(end, kernel.switches);
  };
  function* producer(): Steps {
    yield* buffer(PUT, capacity);
    returned();
  }
  function* consumer(): Steps {
    start = kernel.switches;
    received.push((yield* buffer(TAKE, 0)) as number);
    returned();
  }
  kernel.spawn(producer());
  kernel.run();
  kernel.spawn(consumer());
  kernel.run();
  checkDelivery([[...received, ...slots]], 1, capacity + 1);
  return end - start;
}

export interface Traffic {
  readonly design: Design;
  readonly capacity: number;
  readonly producers: number;
  readonly consumers: number;
  /** Of each producer. */
  readonly items: number;
  readonly preemption: number;
}

export interface TrafficCounts {
  readonly switches: number;
  /** Pairs of calls to take of which the later was served first. */
  readonly overtakes: number;
  /** Times a caller was woken, only to block again in the same call. */
  readonly futileWakeUps: number;
  /** The most items that went to others during one call to take. */
  readonly worstWait: number;
}

export function runTraffic(
  { design, capacity, producers, consumers, items, preemption }: Traffic,
  random: Draws,
): TrafficCounts {
  const kernel = new Kernel();
  const counts = { overtakes: 0, futileWakeUps: 0, worstWait: 0 };
  const pending: { ticket: number; servedBefore: number }[] = [];
  let [tickets, served] = [0, 0];
  const buffer = bufferOf(kernel, design, capacity, [], (ticket) => {
    const place = pending.findIndex((call) => call.ticket === ticket);
    const [{ servedBefore }] = pending.splice(place, 1);
    counts.overtakes += place;
    counts.worstWait = Math.max(counts.worstWait, served++ - servedBefore);
  });
  function* call(operation: number, argument: number): Steps<number | undefined> {
    const before = kernel.running.blocks;
    const result = yield* buffer(operation, argument);
    counts.futileWakeUps += Math.max(0, kernel.running.blocks - before - 1);
    yield;
    return result;
  }
  function* producer(first: number): Steps {
    for (let item = first; item < first + items; item++) yield* call(PUT, item);
  }
  function* consumer(got: number[]): Steps {
    while (tickets < producers * items) {
      pending.push({ ticket: tickets, servedBefore: served });
      got.push((yield* call(TAKE, tickets++)) as number);
    }
  }
  const received = Array.from({ length: consumers }, (): number[] => []);
  for (const got of received) kernel.spawn(consumer(got));
  for (let index = 0; index < producers; index++) kernel.spawn(producer(index * items));
  kernel.run({ chance: preemption, random });
  checkDelivery(received, producers, items);
  return { ...counts, switches: kernel.switches };
}
