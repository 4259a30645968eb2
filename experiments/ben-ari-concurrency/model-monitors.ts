import { Eggshell } from '../common/eggshell.ts';
import { Acceptor, type Kernel, type Steps, type Task } from '../common/kernel.ts';

export interface Operation {
  barrier(): boolean;
  body(argument: number): number | undefined;
}

/** Calls the operation with this index. */
export type Monitor = (index: number, argument: number) => Steps<number | undefined>;

type Design = (kernel: Kernel, operations: readonly Operation[]) => Monitor;

const proxy: Design = (kernel, operations) => {
  const shell = new Eggshell();
  const entries = operations.map((operation) => shell.entry(operation));
  return (index, argument) => kernel.call(entries[index], argument);
};

/** The lock passes to the queued caller, and newcomers wait outside until nobody inherits it. */
const selfService: Design = (kernel, operations) => {
  const queues = operations.map((): Task[] => []);
  const outside: Task[] = [];
  let heir: Task | undefined;
  return function* (index, argument) {
    while (heir) {
      outside.push(kernel.running);
      yield* kernel.block();
    }
    if (!operations[index].barrier()) {
      queues[index].push(kernel.running);
      yield* kernel.block();
    }
    const result = operations[index].body(argument);
    heir = queues.find((queue, other) => queue.length > 0 && operations[other].barrier())?.shift();
    for (const task of heir ? [heir] : outside.splice(0)) kernel.wake(task);
    return result;
  };
};

const server: Design = (kernel, operations) => {
  const acceptor = new Acceptor(kernel);
  const entries = operations.map(() => acceptor.entry());
  function* serve(): Steps {
    for (;;) {
      const [entry, call] = yield* acceptor.select(entries.filter((_, index) => operations[index].barrier()));
      call.finish(operations[entries.indexOf(entry)].body(call.argument));
      yield;
    }
  }
  kernel.spawn(serve());
  return (index, argument) => kernel.call(entries[index], argument);
};

/** As in Java: one wait set, all of which is woken by each change and tests its condition again. */
const notifyAll: Design = (kernel, operations) => {
  const waiting: Task[] = [];
  return function* (index, argument) {
    while (!operations[index].barrier()) {
      waiting.push(kernel.running);
      yield* kernel.block();
    }
    for (const task of waiting.splice(0)) kernel.wake(task);
    return operations[index].body(argument);
  };
};

export const MONITORS = { proxy, 'self-service': selfService, server, 'notify-all': notifyAll };
