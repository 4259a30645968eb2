// A model of one CPU under fixed priorities, on which clients call one server in a loop. It counts and has no costs.

import { Kernel, type Steps, type Task } from '../common/kernel.ts';

export interface Calls {
  readonly mechanism: 'rendezvous' | 'fast' | 'passive';
  readonly clients: number;
  /** The clients' is 0. */
  readonly server_priority: number;
  /** By each client. */
  readonly calls: number;
}

/** Counts from when the server first waits at its accept until the last call has returned. */
export function countSwitches({ mechanism, clients, server_priority, calls }: Calls): number {
  const kernel = new Kernel();
  const callers: Task[] = [];
  let isAccepting = false;
  let served = 0;
  let first: number | undefined;
  let switches = 0;

  function* serve(): Steps {
    for (;;) {
      const caller = callers.shift();
      isAccepting = !caller;
      if (caller) {
        served++;
        kernel.wake(caller);
        yield;
      } else yield* kernel.block();
    }
  }

  function* call(server?: Task): Steps {
    first ??= kernel.switches;
    for (let made = 0; made < calls; made++) {
      const runsBody = !server || (mechanism === 'fast' && isAccepting);
      if (runsBody) served++;
      else callers.push(kernel.running);
      // After a fast rendezvous the acceptor is still woken, to go on from the end of its accept.
      if (server) kernel.wake(server);
      isAccepting = false;
      if (runsBody) yield;
      else yield* kernel.block();
    }
    switches = kernel.switches - first;
  }

  const server = mechanism === 'passive' ? undefined : kernel.spawn(serve(), server_priority);
  kernel.run();
  for (let index = 0; index < clients; index++) kernel.spawn(call(server));
  kernel.run();
  if (served !== clients * calls) throw new Error(`${served} of ${clients * calls} calls were served`);
  return switches;
}
