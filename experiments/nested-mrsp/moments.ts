import type { Slice, Trace, TraceEvent } from 'schedlab';

/** What a trace says of one task at some moment. It is rebuilt from the trace alone, not taken from the engine. */
export interface TaskState {
  readonly index: number;
  readonly cpu: number | null;
  readonly base: number;
  active: number;
  /** Released jobs that are not complete. */
  pending: number;
  readonly held: string[];
  waitsFor: string | null;
  /** Whether it has its home CPU; and whether its work advances, there on its own or by being helped. */
  owns: boolean;
  advances: 'alone' | 'helped' | null;
}

/** A stretch in which nothing changes, with the events at its start. */
export interface Moment {
  readonly start: number;
  readonly length: number;
  readonly events: readonly TraceEvent[];
  /** The same objects each time, as they are after those events. */
  readonly tasks: readonly TaskState[];
}

const EXECUTING = ['running', 'section', 'overhead'];

export function* momentsOf(trace: Trace): Generator<Moment> {
  const { events, slices } = trace;
  const tasks = trace.set.tasks.map(({ cpu, priority }, index): TaskState => {
    return {
      index,
      cpu,
      base: priority,
      active: priority,
      pending: 0,
      held: [],
      waitsFor: null,
      owns: false,
      advances: null,
    };
  });
  const times = [
    ...new Set([...events.map(({ time }) => time), ...slices.flatMap(({ start, end }) => [start, end])]),
  ].sort((a, b) => a - b);
  let [nextEvent, nextSlice] = [0, 0];
  let current: Slice[] = [];
  for (const [at, start] of times.entries()) {
    const first = nextEvent;
    while (events[nextEvent]?.time === start) apply(events[nextEvent++], tasks);
    current = current.filter(({ end }) => end > start);
    while (slices[nextSlice]?.start === start) current.push(slices[nextSlice++]);
    for (const task of tasks) place(task, current);
    yield { start, length: (times[at + 1] ?? start) - start, events: events.slice(first, nextEvent), tasks };
  }
}

function apply({ kind, task: index, resource = '', rank = 0 }: TraceEvent, tasks: readonly TaskState[]): void {
  const task = tasks[index];
  if (kind === 'release') task.pending++;
  if (kind === 'complete') task.pending--;
  if (kind === 'complete' || kind === 'rank') task.active = kind === 'rank' ? -rank : task.base;
  if (kind === 'request' || kind === 'lock') task.waitsFor = kind === 'request' ? resource : null;
  if (kind === 'lock') task.held.push(resource);
  if (kind === 'unlock') task.held.pop();
}

function place(task: TaskState, slices: readonly Slice[]): void {
  const own = slices.filter((slice) => slice.task === task.index);
  const executing = own.find(({ activity }) => EXECUTING.includes(activity));
  const isHelped = slices.some(({ activity, cpu }) => activity === 'helping' && cpu === executing?.cpu);
  task.advances = executing ? (isHelped ? 'helped' : 'alone') : null;
  task.owns = task.advances === 'alone' || own.some((slice) => slice !== executing);
}
