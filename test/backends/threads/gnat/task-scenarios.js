// The twins of task_scenarios.adb. The last actor of each is the server.
import { PRIORITIES } from './object-scenarios.js';

export const TASK_SCENARIOS = {
  /** Four calls wait at two entries, which the select lists against the order of their declaration. */
  selectOrder({ world, server, note, until, advance, reach }) {
    const task = server('first', 'second');
    const { first, second } = task.entries;
    const caller = (id) => {
      world.setPriority(PRIORITIES[id]);
      reach(id - 1);
      (id <= 2 ? first : second)(id);
    };
    const serve = () => {
      for (let callers = 1; callers <= 4; callers++) {
        until(() => first.count() + second.count() === callers);
        advance();
      }
      for (let call = 0; call < 4; call++) task.select({ second: { body: note }, first: { body: note } });
    };
    return [caller, caller, caller, caller, serve];
  },

  /** A call waits behind a closed guard, with an else part, a delay and neither. Once open, it beats an expired delay. */
  guards({ server, note, attempt, until }) {
    const task = server('called', 'idle');
    const closed = { called: { when: false } };
    const serve = () => {
      until(() => task.entries.called.count() === 1);
      note(task.select({ ...closed, idle: {} }, 0) ?? 'else');
      note(task.select(closed, 2) ?? 'delay');
      attempt(() => task.select(closed));
      note(task.select({ called: {} }, 0) ?? 'delay');
    };
    return [task.entries.called, serve];
  },

  /** Calls to a busy server leave nothing queued. One that is accepted waits for the body, however long that takes. */
  impatientCalls({ server, note, noteCall, until, advance, reach, sleep }) {
    const task = server('slow');
    const { slow } = task.entries;
    const calls = [() => slow.ifReady(), () => slow.within(2)];
    const caller = () => {
      for (const call of calls) noteCall(call());
      advance();
      reach(2);
      for (const call of calls) {
        until(() => call().accepted);
        note('accepted');
        advance();
      }
    };
    const body = () => {
      sleep(10);
      note('body');
    };
    const serve = () => {
      reach(1);
      note(slow.count());
      advance();
      for (const call of [1, 2]) {
        task.select({ slow: { body } });
        reach(2 + call);
      }
    };
    return [caller, serve];
  },

  /** The inner of two nested rendezvous throws. */
  failedRendezvous({ server, attempt }) {
    const task = server('outer', 'inner');
    const fail = () => {
      throw new RangeError('on purpose');
    };
    const nest = () => void task.select({ inner: { body: fail } });
    return [task.entries.outer, task.entries.inner, () => attempt(() => task.select({ outer: { body: nest } }))];
  },

  /** A call goes from an object to a server, to its other entry, and to a gate. A timed one outlasts all but a requeue with abort. */
  taskRequeue({ world, server, object, gate, note, noteCall, advance, reach }) {
    const [door, task] = [gate(), server('front', 'back')];
    const { front, back } = task.entries;
    const to = (entry, options) => ({ body: () => world.requeue(entry, options) });
    const relay = object({ entries: { pass: { barrier: true, ...to(front) } } });
    const caller = () => {
      relay.pass(7);
      noteCall(relay.pass.within(2, 8));
      advance();
    };
    const serve = () => {
      task.select({ front: to(back) });
      note(back.count());
      task.select({ back: to(door.pass) });
      note(door.pass.count());
      door.open();
      task.select({ front: to(back, { withAbort: true }) });
      reach(1);
      note(back.count());
    };
    return [caller, serve];
  },

  /** A server of priority 1, in a rendezvous with a caller of 4, queues after a call of 3. */
  inheritance({ world, server, gate }) {
    const [door, task] = [gate(), server('work')];
    const caller = (id) => {
      world.setPriority(2 + id);
      door.await(id - 1);
      [door.pass, task.entries.work, door.open][id - 1](id);
    };
    const serve = () => {
      world.setPriority(1);
      task.select({ work: { body: () => door.pass(9) } });
    };
    return [caller, caller, caller, serve];
  },

  /** A server sets its priority to 3 in a rendezvous with a caller of 6. Afterwards it queues with calls of 2 and 4. */
  inheritanceEnds({ world, server, gate }) {
    const [door, task] = [gate(), server('work')];
    const waiter = (id) => {
      world.setPriority(2 * id);
      door.await(id - 1);
      door.pass(id);
    };
    const caller = () => {
      world.setPriority(6);
      task.entries.work();
      door.await(3);
      door.open();
    };
    const serve = () => {
      world.setPriority(1);
      task.select({ work: { body: () => world.setPriority(3) } });
      door.await(2);
      door.pass(9);
    };
    return [waiter, waiter, caller, serve];
  },

  /** A timed call comes after the server's last select. */
  finishedServer({ server, noteCall }) {
    const task = server('work');
    const caller = () => {
      task.entries.work();
      noteCall(task.entries.work.within(2));
    };
    return [caller, () => task.select({ work: {} })];
  },
};
