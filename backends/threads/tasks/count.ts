import type { TaskSet } from '../../../model/task-set/task-set.ts';
import type { TaskOutcome } from '../../schedule/schedule-metrics.ts';
import { periodicLeftover, Tally } from '../../schedule/tally.ts';
import { releaseOf, urgencyOf } from './plan.ts';
import type { Schedule } from './schedule.ts';

/** The simulator's metrics. `toSteps` takes milliseconds. */
export function outcomesOf(
  set: TaskSet,
  schedule: Schedule,
  horizon: number,
  toSteps: (time: number) => number,
): TaskOutcome[] {
  const { plan, logs } = schedule;
  const blocking = set.tasks[0].cpu === null ? [] : blockingOf(schedule);
  return set.tasks.map((given, task) => {
    const tally = new Tally(given);
    const { stretches, completions } = logs[task];
    const spinning: number[] = [];
    for (const [job, completion] of completions.entries())
      tally.complete(toSteps(completion - releaseOf(plan.tasks[task], job)));
    for (const [index, { job, cpu, start, end, ...stretch }] of stretches.entries()) {
      if (stretch.spinning) spinning[job] = (spinning[job] ?? 0) + end - start;
      const own = stretches[index + 1];
      const next = schedule.nextOn(cpu, end);
      const lostCpu = next !== undefined && next.task !== task && next.start < (own?.start ?? Infinity);
      if (end !== completions[job]) tally.preemptions += Number(lostCpu);
      else if (releaseOf(plan.tasks[task], job + 1) <= end) tally.lateYields += Number(lostCpu);
      if (own?.job === job && own.cpu !== cpu) tally.migrations++;
    }
    for (let job = 0; job <= completions.length; job++)
      tally.addWaiting(toSteps(blocking[task]?.[job] ?? 0), toSteps(spinning[job] ?? 0));
    return tally.outcome(periodicLeftover(given, completions.length, horizon));
  });
}

/** Per task and job. */
function blockingOf(schedule: Schedule): number[][] {
  const { plan } = schedule;
  const blocking = plan.tasks.map((): number[] => []);
  for (const { task: running, job: itsJob, cpu, start, end } of schedule.stretches) {
    const itsUrgency = urgencyOf(plan, plan.tasks[running], itsJob);
    for (const { task, job, release, urgency } of schedule.pendingOn(cpu, end)) {
      if (task !== running && urgency < itsUrgency)
        blocking[task][job] = (blocking[task][job] ?? 0) + end - Math.max(start, release);
    }
  }
  return blocking;
}

/** From release to first instruction, in milliseconds, for the jobs that had nothing to wait for. */
export function releaseJitter(schedule: Schedule, isGlobal: boolean): number[] {
  const { plan, logs } = schedule;
  return logs.flatMap(({ stretches }, task) =>
    stretches.flatMap(({ job, start }, index) => {
      if (stretches[index - 1]?.job === job) return [];
      const given = plan.tasks[task];
      const release = releaseOf(given, job);
      const pending = schedule.pendingOn(given.cpu, release);
      const ahead = pending.filter((other) => other.task !== task && other.urgency <= urgencyOf(plan, given, job));
      const before = isGlobal ? undefined : schedule.lastOn(given.cpu, start);
      const isBehindItself = pending.some((other) => other.task === task && other.job < job);
      const wasKeptWaiting =
        before !== undefined && before.end > release && (before.resource !== null || before.start > release);
      return ahead.length >= (isGlobal ? plan.cpus : 1) || isBehindItself || wasKeptWaiting ? [] : [start - release];
    }),
  );
}

/** The share of all CPUs' time in which one had a job to run and ran none. */
export function lostShare({ plan, logs, stretches }: Schedule): number {
  const spans = plan.tasks.flatMap((task, index) =>
    Array.from({ length: task.jobs }, (_, job) => ({
      cpu: task.cpu,
      start: releaseOf(task, job),
      end: logs[index].completions[job] ?? plan.horizon,
    })),
  );
  const covered = new Map<number, number>();
  let wanted = 0;
  for (const { cpu, start, end } of spans.sort((a, b) => a.start - b.start)) {
    const from = Math.max(start, covered.get(cpu) ?? 0);
    wanted += Math.max(0, end - from);
    covered.set(cpu, Math.max(from, end));
  }
  const used = stretches.reduce((sum, { start, end }) => sum + end - start, 0);
  return Math.max(0, wanted - used) / (plan.cpus * plan.horizon);
}

/** Null where jobs have no budget. */
export function heldJobs({ logs }: Schedule): number | null {
  return logs[0].heldJobs === undefined ? null : logs.reduce((sum, log) => sum + (log.heldJobs ?? 0), 0);
}
