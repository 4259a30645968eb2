// One CPU under ceiling locking. A task that calls an entry is sporadic: a period after its last release it queues,
// and the next procedure call on that object runs its body and releases it. Any other task is periodic.

import type { Task } from 'schedlab';
import { mostUrgent } from '../common/most-urgent.ts';
import { isEntry, objectOf, objectsOf } from './objects.ts';

export interface Observed {
  max_response: number | null;
  /** The most protected actions of less urgent tasks that ran during one job, and the longest time that they took. */
  max_blockings: number;
  max_blocked: number;
}

interface Step {
  left: number;
  /** The object whose procedure this calls, and whether the call has begun. */
  readonly object?: string;
  holds?: boolean;
}

interface State {
  readonly task: Task;
  readonly entry?: { readonly resource: string; readonly length: number };
  readonly observed: Observed;
  phase: 'asleep' | 'calling' | 'queued' | 'released';
  wakes: number;
  release: number;
  steps: Step[];
  blockers: Set<Step>;
  blocked: number;
}

/** `offsets` has the time at which each task first wakes. */
export function schedule(tasks: readonly Task[], offsets: readonly number[], horizon: number): Observed[] {
  const objects = objectsOf(tasks);
  const states = tasks.map((task, index) => initial(task, offsets[index]));
  // The half lets a holder keep the CPU against a task whose priority equals the ceiling.
  const urgency = ({ task, steps: [step] }: State): number =>
    step?.holds ? (objects.get(step.object ?? '')?.ceiling ?? 0) + 0.5 : task.priority;
  let now = 0;
  while (now < horizon) {
    let until = horizon;
    for (const state of states) {
      if (state.phase === 'asleep' && state.wakes <= now) {
        if (state.entry) state.phase = 'calling';
        else release(state, state.wakes);
      }
      if (state.phase === 'asleep') until = Math.min(until, state.wakes);
    }
    const running = mostUrgent(
      states.filter(({ phase }) => phase === 'calling' || phase === 'released'),
      urgency,
    );
    if (!running) now = until;
    else if (running.phase === 'calling') running.phase = 'queued';
    else now = advance(running, states, now, until);
  }
  // A job that is cut off by the horizon has taken at least this long.
  for (const state of states) if (state.phase === 'released') finish(state, horizon);
  return states.map(({ observed }) => observed);
}

function initial(task: Task, wakes: number): State {
  const entry = task.sections.find(({ resource }) => isEntry(resource));
  const observed = { max_response: null, max_blockings: 0, max_blocked: 0 };
  return { task, entry, observed, phase: 'asleep', wakes, release: 0, steps: [], blockers: new Set(), blocked: 0 };
}

/** A job makes its procedure calls, and then does the rest of its work. */
function release(state: State, time: number): void {
  const { sections, wcet, period } = state.task;
  const steps: Step[] = sections
    .filter(({ resource }) => !isEntry(resource))
    .flatMap(({ resource, length, count }) =>
      Array.from({ length: count }, () => ({ left: length, object: resource })),
    );
  const rest = sections.reduce((left, { length, count }) => left - length * count, wcet);
  if (rest > 0 || steps.length === 0) steps.push({ left: rest });
  state.steps = steps;
  state.phase = 'released';
  state.release = time;
  state.wakes = time + period;
  state.blocked = 0;
  state.blockers.clear();
}

/** Runs a job until its step ends or some task wakes, and returns that time. */
function advance(running: State, states: readonly State[], now: number, until: number): number {
  const [step] = running.steps;
  if (step.object !== undefined && !step.holds) {
    step.holds = true;
    for (const waiter of states) {
      if (waiter.phase !== 'queued' || !waiter.entry || objectOf(waiter.entry.resource) !== step.object) continue;
      step.left += waiter.entry.length;
      release(waiter, now);
    }
  }
  const time = Math.min(step.left, until - now);
  for (const other of states) {
    if (other.phase !== 'released' || other.task.priority <= running.task.priority) continue;
    other.blockers.add(step);
    other.blocked += time;
  }
  step.left -= time;
  if (step.left === 0) running.steps.shift();
  if (running.steps.length === 0) finish(running, now + time);
  // A waiter whose only work is its entry body ends with the action that served it.
  if (step.left === 0 && step.holds)
    for (const waiter of states)
      if (waiter.steps[0]?.left === 0 && objectOf(waiter.entry?.resource ?? '') === step.object) {
        waiter.steps.shift();
        finish(waiter, now + time);
      }
  return now + time;
}

function finish(state: State, time: number): void {
  const { observed } = state;
  observed.max_response = Math.max(observed.max_response ?? 0, time - state.release);
  observed.max_blockings = Math.max(observed.max_blockings, state.blockers.size);
  observed.max_blocked = Math.max(observed.max_blocked, state.blocked);
  state.phase = 'asleep';
}
