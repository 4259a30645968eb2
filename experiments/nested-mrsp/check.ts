import type { NestedCost, Trace } from 'schedlab';
import { type Moment, momentsOf, type TaskState } from './moments.ts';

export const INVARIANTS = {
  lemma_1: 'a job started while a local job of higher base priority was unfinished',
  lemma_2: 'a task advanced unhelped, or its priority rose, while a more urgent local job was pending',
  lemma_3: 'a job was blocked locally after it had run, or by a second section',
  lemma_4: 'jobs deadlocked',
  lemma_5: 'a resource had more holders and waiters than its bound',
  property_1: 'a holder that was not waiting stood still while a task spun for its resource',
  theorem_1: 'an access took longer than its cost, not counting time preempted at home',
} as const;

export interface Checked {
  readonly violations: Record<keyof typeof INVARIANTS, number>;
  accesses: number;
  helpedTime: number;
  mostLocalHolders: number;
  /** Per task, its longest outermost access, as Theorem 1 counts it. */
  readonly longestAccess: (number | null)[];
}

interface Memory {
  started: boolean;
  lastActive: number;
  /** The section that has blocked the current job. */
  blocker: string | null;
  outermostSections: number;
  /** The open accesses, outermost first. */
  readonly accesses: { resource: string; time: number }[];
}

/** The lemmas of Garrido, Zhao, Burns and Wellings (2017), as invariants of a trace with no overheads. */
export function checkLemmas(trace: Trace, costs: ReadonlyMap<string, NestedCost>): Checked {
  const violations = Object.fromEntries(Object.keys(INVARIANTS).map((name) => [name, 0])) as Checked['violations'];
  const checked: Checked = {
    violations,
    accesses: 0,
    helpedTime: 0,
    mostLocalHolders: 0,
    longestAccess: trace.set.tasks.map(() => null),
  };
  const memories = trace.set.tasks.map(
    ({ priority }): Memory => ({
      started: false,
      lastActive: priority,
      blocker: null,
      outermostSections: 0,
      accesses: [],
    }),
  );
  for (const moment of momentsOf(trace)) {
    checkEvents(moment, memories, costs, checked);
    if (moment.length === 0) continue;
    for (const task of moment.tasks) checkTask(task, moment, memories, checked);
    for (const [resource, { queue }] of costs) {
      const contenders = moment.tasks.filter(({ held, waitsFor }) => waitsFor === resource || held.includes(resource));
      if (contenders.length > queue) violations.lemma_5++;
    }
  }
  return checked;
}

function checkEvents(
  { events }: Moment,
  memories: readonly Memory[],
  costs: ReadonlyMap<string, NestedCost>,
  checked: Checked,
): void {
  for (const { kind, task, resource = '' } of events) {
    const memory = memories[task];
    if (kind === 'deadlock') checked.violations.lemma_4++;
    if (kind === 'complete') Object.assign(memory, { started: false, blocker: null });
    if (kind === 'request' && memory.accesses.push({ resource, time: 0 }) === 1) memory.outermostSections++;
    const time = kind === 'unlock' ? memory.accesses.pop()?.time : undefined;
    if (time === undefined) continue;
    checked.accesses++;
    if (time > (costs.get(resource)?.cost ?? 0)) checked.violations.theorem_1++;
    if (memory.accesses.length === 0) checked.longestAccess[task] = Math.max(time, checked.longestAccess[task] ?? 0);
  }
}

function checkTask(task: TaskState, { tasks, length }: Moment, memories: readonly Memory[], checked: Checked): void {
  const { violations } = checked;
  const memory = memories[task.index];
  const local = tasks.filter(({ cpu }) => cpu === task.cpu);
  const pendingAbove = (priority: number): boolean => local.some((other) => other.pending > 0 && other.base > priority);
  if (task.owns && !memory.started && pendingAbove(task.base)) violations.lemma_1++;
  if (task.advances === 'alone' && pendingAbove(task.active)) violations.lemma_2++;
  if (task.active > memory.lastActive && pendingAbove(memory.lastActive)) violations.lemma_2++;
  const blocker = task.pending > 0 ? local.find((other) => other.owns && other.base < task.base) : undefined;
  if (blocker) {
    const section = `${blocker.index} ${memories[blocker.index].outermostSections}`;
    if (memory.started || (memory.blocker ?? section) !== section) violations.lemma_3++;
    memory.blocker = section;
  }
  const isSpunFor = tasks.some(({ owns, waitsFor }) => owns && waitsFor !== null && task.held.includes(waitsFor));
  if (isSpunFor && task.waitsFor === null && !task.advances) violations.property_1++;

  memory.started ||= task.owns;
  memory.lastActive = task.active;
  if (task.owns) for (const access of memory.accesses) access.time += length;
  if (task.advances === 'helped') checked.helpedTime += length;
  checked.mostLocalHolders = Math.max(checked.mostLocalHolders, local.filter(({ held }) => held.length > 0).length);
}
