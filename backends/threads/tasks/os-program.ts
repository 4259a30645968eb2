import { defineProgram } from '../program.ts';
import type { Clock, Dispatcher } from './dispatcher.ts';
import { allowedCores, chargedMs, currentCore, currentPolicy, pinTo, setDeadline, setPolicy } from './linux.ts';
import { releaseOf, type ThreadPlan, type ThreadTask } from './plan.ts';
import { taskThreads } from './task-thread.ts';

/** SCHED_DEADLINE suspends a job that uses up its budget, and waking and reading the clock count towards that. */
const BUDGET = { factor: 1.1, extraMs: 0.2 };

/** SCHED_FIFO, pinned, with ceilings as changes of priority; or SCHED_DEADLINE. */
class OsDispatcher implements Dispatcher {
  readonly obtained: string;
  readonly isExclusive = false;
  heldJobs: number | undefined;
  private readonly plan: ThreadPlan;
  private readonly task: ThreadTask;
  private readonly clock: Clock;
  private readonly cores: readonly number[];
  private readonly levels: number;
  private readonly priorities: number[];
  private readonly budget: number;
  private charged = 0;
  private isReleased = false;

  constructor(plan: ThreadPlan, task: ThreadTask, clock: Clock, cores: readonly number[]) {
    this.plan = plan;
    this.task = task;
    this.clock = clock;
    this.cores = cores;
    this.levels = 1 + Math.max(...plan.tasks.map(({ level }) => level));
    this.priorities = [plan.edf ? 0 : this.levels - task.level];
    this.budget = Math.min(task.deadline, BUDGET.factor * task.wcet + BUDGET.extraMs);
    if (plan.edf) {
      // The first call is slow, and must come out of no budget.
      chargedMs();
      this.heldJobs = 0;
      setDeadline(this.budget, task.deadline, task.period);
    } else {
      pinTo(cores[task.cpu]);
      setPolicy('SCHED_FIFO', this.priorities[0]);
    }
    const { policy, priority } = currentPolicy();
    const isPlaced = plan.edf || allowedCores().join() === String(cores[task.cpu]);
    if (policy !== (plan.edf ? 'SCHED_DEADLINE' : 'SCHED_FIFO') || priority !== this.priorities[0] || !isPlaced)
      throw new Error(
        `the system gave ${policy} at priority ${priority} on cores ${allowedCores()}, which is not what was asked for`,
      );
    this.obtained = policy;
  }

  awaitJob(job: number): void {
    this.closeAccount();
    this.isReleased = job < this.task.jobs;
    this.clock.sleepUntil(Math.min(releaseOf(this.task, job), this.plan.horizon));
  }

  nextCheckpoint(): number {
    return Infinity;
  }

  checkpoint(): boolean {
    return false;
  }

  raise(resource: number): void {
    const { ceiling, global } = this.plan.resources[resource];
    this.priorities.push(Math.max(this.priorities.at(-1) as number, this.levels - (global ? -1 : ceiling)));
    setPolicy('SCHED_FIFO', this.priorities.at(-1) as number);
  }

  lower(): void {
    this.priorities.pop();
    setPolicy('SCHED_FIFO', this.priorities.at(-1) as number);
  }

  cpu(): number {
    return this.plan.edf ? this.cores.indexOf(currentCore()) : this.task.cpu;
  }

  stop(): void {
    this.closeAccount();
    setPolicy('SCHED_OTHER', 0);
  }

  /** Counts the job that has just ended if it used up its budget. */
  private closeAccount(): void {
    if (this.heldJobs === undefined) return;
    const before = this.charged;
    this.charged = chargedMs();
    if (this.isReleased && this.charged - before >= this.budget) this.heldJobs++;
  }
}

export const program = defineProgram((world, plan: ThreadPlan) => {
  const cores = allowedCores();
  return taskThreads(world, plan, (task, clock) => new OsDispatcher(plan, plan.tasks[task], clock, cores));
});
