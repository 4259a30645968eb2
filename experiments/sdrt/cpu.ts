// The procedure on one simulated CPU. Release logic takes no time and preempts every job, as it has the top priority.
import { mostUrgent } from '../common/most-urgent.ts';
import { edgesFrom, type Release, type System, type Trace } from './model.ts';
import { procedure, type Reply } from './procedure.ts';

export interface Load {
  /** By task; larger is more urgent. */
  readonly priorities: readonly number[];
  executionTime(task: number, vertex: string): number;
}

const MAX_STEPS_AT_ONCE = 100_000;

/** A job misses if it runs past its deadline, which is by default the least separation that follows it. */
export function runOnCpu(system: System, load: Load): { trace: Trace; misses: number } {
  let time = 0;
  const tasks = system.tasks.map((graph, index) => {
    const releases: Release[] = [];
    const code = procedure(graph, (release) => releases.push(release));
    return { graph, index, releases, code, request: code.next().value, left: load.executionTime(index, graph.initial) };
  });
  type Task = (typeof tasks)[number];
  const resume = (task: Task, reply: Reply = { time }): true => {
    task.request = task.code.next(reply).value;
    if (task.request.kind === 'job') task.left = load.executionTime(task.index, task.request.vertex);
    return true;
  };
  const accepting = (channel: string): Task[] =>
    tasks.filter(({ request }) => request.kind === 'accept' && request.channels.includes(channel));
  const meet = (sender: Task, channel: string): true => {
    for (const receiver of accepting(channel)) resume(receiver, { time, channel });
    return resume(sender);
  };
  // At one instant jobs end first, so that the order of all else does not depend on when they ended.
  const stages: ((task: Task) => boolean)[] = [
    (task) => task.request.kind === 'job' && task.left === 0 && resume(task),
    (task) =>
      task.request.kind === 'send' && accepting(task.request.channel).length > 0 && meet(task, task.request.channel),
    (task) => task.request.kind === 'accept' && task.request.until <= time && resume(task),
    (task) => task.request.kind === 'broadcast' && meet(task, task.request.channel),
  ];
  const missed = new Set<unknown>();
  while (time <= system.horizon) {
    for (let steps = 0; stages.some((stage) => tasks.some(stage)); steps++)
      if (steps > MAX_STEPS_AT_ONCE) throw new RangeError(`releases never end at time ${time}`);
    const jobs = tasks.filter(({ request }) => request.kind === 'job');
    const running = mostUrgent(jobs, ({ index }) => load.priorities[index]);
    const timers = tasks.map(({ request }) => (request.kind === 'accept' ? request.until : Infinity));
    const next = Math.min(...timers, time + (running?.left ?? Infinity));
    if (running) running.left -= next - time;
    time = next;
    for (const { graph, releases, request } of jobs) {
      const { edge, time: released = 0 } = releases.at(-1) ?? {};
      const vertex = edge?.to ?? graph.initial;
      const deadline = graph.jobs?.[vertex]?.deadline ?? edgesFrom(graph, vertex).at(0)?.p ?? Infinity;
      if (time > released + deadline) missed.add(request);
    }
  }
  return { trace: tasks.map(({ releases }) => releases), misses: missed.size };
}
