import { Eggshell, type Target } from '../common/eggshell.ts';
import { Acceptor, type Draws, Kernel, type Steps } from '../common/kernel.ts';

/** Finance, marketing and engineering, in order of precedence. */
const DEPARTMENTS = [
  { staff: 5, group: 3 },
  { staff: 8, group: 2 },
  { staff: 7, group: 5 },
];
const IS_LAST = 1;
const LONGEST_PAUSE = 40;

export interface Office {
  readonly requeue: boolean;
  /** Of several open alternatives with calls, `priority` takes the first, and `fifo` may take any. */
  readonly queuing: 'fifo' | 'priority';
  readonly meetings: number;
  readonly preemption: number;
}

/** Lets callers go once `size` have come, and then admits nobody until `reopen`. The last to go does `onFormed`. */
function waitingRoom(size: number, onFormed: () => number | Target): { register: Target; reopen(): void } {
  const shell = new Eggshell();
  let [inside, isFull, isClosed] = [0, false, false];
  const leave = shell.entry({
    barrier: () => isFull,
    body() {
      isFull = --inside > 0;
      return isFull ? undefined : onFormed();
    },
  });
  const register = shell.entry({
    barrier: () => !isClosed,
    body() {
      isClosed = isFull = ++inside === size;
      return leave;
    },
  });
  const open = (): void => {
    isClosed = false;
  };
  return { register, reopen: () => shell.procedure(open) };
}

/** Section 18.4. Counts the groups that the CEO takes while one of higher precedence is complete. */
export function precedenceViolations({ requeue, queuing, meetings, preemption }: Office, random: Draws): number {
  const kernel = new Kernel();
  const ceo = new Acceptor(kernel);
  const wake = DEPARTMENTS.map(() => ceo.entry());
  const meet = DEPARTMENTS.map(() => ceo.entry());
  const isFormed = DEPARTMENTS.map(() => false);
  const rooms = DEPARTMENTS.map(({ group }, department) =>
    waitingRoom(group, () => {
      isFormed[department] = true;
      return requeue ? wake[department] : IS_LAST;
    }),
  );
  let [held, violations] = [0, 0];
  function choose(called: readonly (typeof wake)[number][]): (typeof wake)[number] {
    const chosen = called[queuing === 'priority' ? 0 : random.integer(0, called.length - 1)];
    const department = wake.indexOf(chosen);
    if (!isFormed[department]) throw new Error('the CEO was woken without a group');
    if (isFormed.indexOf(true) < department) violations++;
    isFormed[department] = false;
    return chosen;
  }
  function* chief(): Steps {
    for (; held < meetings; held++) {
      const open = wake.filter((_, department) => wake.slice(0, department).every(({ queue }) => queue.length === 0));
      // Guards are read once, and calls may arrive before the choice.
      yield;
      const [entry, call] = yield* ceo.select(open, choose);
      call.finish(undefined);
      const department = wake.indexOf(entry);
      for (let seat = 0; seat < DEPARTMENTS[department].group; seat++)
        (yield* ceo.select([meet[department]]))[1].finish(undefined);
      if (meet[department].queue.length > 0) throw new Error('a group was too large');
      rooms[department].reopen();
    }
  }
  function* employee(department: number): Steps {
    while (held < meetings) {
      for (let pause = random.integer(1, LONGEST_PAUSE); pause > 0; pause--) yield;
      const role = yield* kernel.call(rooms[department].register);
      yield;
      if (role === IS_LAST) yield* kernel.call(wake[department]);
      yield* kernel.call(meet[department]);
    }
  }
  kernel.spawn(chief());
  for (const [department, { staff }] of DEPARTMENTS.entries())
    for (let member = 0; member < staff; member++) kernel.spawn(employee(department));
  kernel.run({ chance: preemption, random });
  if (held < meetings) throw new Error(`deadlock after ${held} meetings`);
  return violations;
}
