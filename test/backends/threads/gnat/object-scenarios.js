// The twins of object_scenarios.adb. Each gives its actors, which are called with their number, from 1.

export const PRIORITIES = [undefined, 1, 5, 3, 5];
const nothing = () => {};
const fail = () => {
  throw new RangeError('on purpose');
};

/** A watcher sees whether a call to a closed entry is counted, and that its withdrawal is noticed. */
const watchCount =
  (call) =>
  ({ world, object, note, until }) => {
    const isOver = world.flag();
    const finish = () => {
      note('over');
      isOver.value = true;
    };
    const see = () => {
      note(closed.count());
      return world.requeue(went);
    };
    const { closed, came, went, end } = object({
      procedures: { end: finish },
      entries: {
        closed: { barrier: false, body: nothing },
        came: { barrier: () => closed.count() > 0 || isOver.value, body: see },
        went: { barrier: () => closed.count() === 0, body: () => note('went') },
      },
    });
    const caller = () => {
      until(() => came.count() === 1);
      call(closed);
      end();
    };
    return [() => came(), caller];
  };

export const OBJECT_SCENARIOS = {
  /** Four callers queue one by one, and the opener calls too. */
  queueOrder({ world, gate }) {
    const door = gate();
    return new Array(5).fill((id) => {
      door.await(id - 1);
      if (id === 5) door.open();
      else world.setPriority(PRIORITIES[id]);
      door.pass(id);
    });
  },

  /** Two entries open at once, and the second has the older calls. */
  entryOrder({ world, object, note, until, set }) {
    const isOpen = world.flag();
    const entry = { barrier: isOpen, body: note };
    const { first, second, open } = object({
      procedures: { open: set(isOpen, true) },
      entries: { first: entry, second: entry },
    });
    return new Array(5).fill((id) => {
      until(() => first.count() + second.count() === id - 1);
      if (id === 5) return open();
      world.setPriority(PRIORITIES[id]);
      return (id <= 2 ? second : first)(id);
    });
  },

  /** Whoever fills the box tries at once to take from it, with two calls queued. */
  eggshell({ world, object, note, noteCall, until, set }) {
    const isFull = world.flag();
    const body = (id) => {
      isFull.value = false;
      note(id);
    };
    const { take, fill } = object({
      procedures: { fill: set(isFull, true) },
      entries: { take: { barrier: isFull, body } },
    });
    return new Array(3).fill((id) => {
      until(() => take.count() === id - 1);
      if (id < 3) return take(id);
      for (let round = 0; round < 3; round++) {
        fill();
        noteCall(take.ifReady(id));
      }
    });
  },

  /** A barrier opens from outside. A procedure notices that, and a function does not. */
  reevaluation({ world, object, note, until }) {
    const outside = world.flag();
    const { wait, waiting, touch } = object({
      functions: { waiting: () => wait.count() },
      procedures: { touch: () => note('procedure') },
      entries: { wait: { barrier: outside, body: () => note('served') } },
    });
    const opener = () => {
      until(() => waiting() === 1);
      outside.value = true;
      note(waiting());
      note(waiting());
      touch();
    };
    return [() => wait(), opener];
  },

  timedCount: watchCount((entry) => entry.within(2)),
  conditionalCount: watchCount((entry) => entry.ifReady()),

  /** A procedure opens two barriers and throws, and so does one body. Then a barrier throws, for old calls and a new one. */
  exceptions({ world, object, note, until }) {
    const state = world.integers(1);
    const change = (to) => {
      state[0] = to;
      if (to === 1) fail();
    };
    const { fails, works, broken, closed, waiting, set } = object({
      functions: { waiting: () => fails.count() + works.count() + broken.count() + closed.count() },
      procedures: { set: change },
      entries: {
        fails: { barrier: () => state[0] === 1, body: fail },
        works: { barrier: () => state[0] === 1, body: () => note('served') },
        broken: { barrier: () => state[0] === 2 && fail(), body: nothing },
        closed: { barrier: false, body: nothing },
      },
    });
    const setter = () => {
      until(() => waiting() === 4);
      try {
        set(1);
      } catch {
        note(waiting());
      }
      set(2);
      note(waiting());
      broken();
    };
    return [fails, works, broken, closed, setter];
  },

  /** The third call opens the entry to which it is requeued, and takes its place in the queue. */
  internalRequeue({ world, object, note, until }) {
    const isOpen = world.flag();
    const body = (id) => {
      isOpen.value = id === 3;
      return world.requeue(back);
    };
    const { front, back } = object({
      entries: { front: { barrier: true, body }, back: { barrier: isOpen, body: note } },
    });
    return new Array(3).fill((id) => {
      world.setPriority(PRIORITIES[id]);
      until(() => back.count() === id - 1);
      front(id);
    });
  },

  /** Timed and conditional calls are requeued to a closed gate, with and without abort, and then to the open one. */
  externalRequeue({ world, object, gate, note, noteCall, advance, reach, sleep }) {
    const door = gate();
    const relay = (withAbort) => ({ barrier: true, body: () => world.requeue(door.pass, { withAbort }) });
    const { abortable, kept } = object({ entries: { abortable: relay(true), kept: relay(false) } });
    const timed = (id) => {
      noteCall(abortable.within(2, id));
      noteCall(abortable.ifReady(id));
      advance();
      if (!kept.within(2, id).accepted) note('refused');
    };
    const conditional = (id) => {
      reach(1);
      door.await(1);
      if (!kept.ifReady(id).accepted) note('refused');
    };
    const opener = (id) => {
      reach(1);
      door.await(2);
      sleep(10);
      door.open();
      noteCall(abortable.ifReady(id));
    };
    return [timed, conditional, opener];
  },

  /** A third caller comes to a queue for two. */
  fullQueue({ world, object, note, attempt, until, set }) {
    const isOpen = world.flag();
    const { wait, open } = object({
      procedures: { open: set(isOpen, true) },
      entries: { wait: { barrier: isOpen, body: () => note('served'), maxQueue: 2 } },
    });
    const third = () => {
      until(() => wait.count() === 2);
      attempt(wait);
      open();
    };
    return [wait, wait, third];
  },

  /** Inside a protected action: another object's procedure, its open entry in two ways, a delay, and the object itself. */
  blocking({ object, gate, attempt, sleep }) {
    const door = gate();
    const { inside } = object({ procedures: { inside: attempt } });
    const actions = [
      door.open,
      () => door.pass(1),
      () => door.pass.ifReady(1),
      () => sleep(0.5),
      () => inside(door.open),
    ];
    return [() => actions.map((action) => inside(action))];
  },

  /** Passing clears the object. Then two wait on it, and whichever comes second frees the other. */
  suspension({ world, note, advance, reach }) {
    const signal = world.suspensionObject('signal');
    const noteState = () => note(Number(signal.currentState()));
    const wait = () => {
      try {
        signal.suspendUntilTrue();
        noteState();
      } catch (error) {
        note(error.name === 'ProgramError' ? 'second' : error);
        signal.setTrue();
      }
    };
    const first = () => {
      signal.setTrue();
      noteState();
      wait();
      advance();
      wait();
    };
    const second = () => {
      reach(1);
      wait();
    };
    return [first, second];
  },

  /** No party gets a round ahead of the others. */
  rounds({ world, note }) {
    const barrier = world.barrier('barrier', 3);
    return new Array(3).fill(() => {
      for (const round of [1, 2, 3]) {
        note(round);
        barrier.wait();
      }
    });
  },
};
