import type { JobState } from '../../model/plug-ins/policy.ts';
import { timeInSections } from '../../model/task-set/body.ts';
import type { Task } from '../../model/task-set/task-set.ts';
import { Tally } from '../schedule/tally.ts';
import type { Cluster, Cpu } from './cpu.ts';
import type { Draws } from './draws.ts';
import type { Instruction } from './program.ts';

// These are made once per simulation; nothing is allocated per job.

export class Resource {
  readonly name: string;
  /** In order of request. */
  readonly waiters: Job[] = [];
  /** Whether its users are in more than one cluster. */
  global = false;
  /** Per CPU, the most urgent level among the tasks there that reach it, at any depth. */
  readonly ceilings: number[];
  holder: Job | null = null;
  lockedAt = 0;
  private firstCluster: Cluster<Job> | null = null;

  constructor(name: string, cpus: number) {
    this.name = name;
    this.ceilings = new Array<number>(cpus).fill(Infinity);
  }

  addUser({ cluster, home, level }: Job): void {
    this.firstCluster ??= cluster;
    this.global ||= cluster !== this.firstCluster;
    this.ceilings[home.index] = Math.min(this.ceilings[home.index], level);
  }
}

/** A task, with the state of its oldest unfinished job. Later jobs are only counted. */
export class Job implements JobState {
  readonly index: number;
  readonly task: Task;
  readonly cluster: Cluster<Job>;
  readonly home: Cpu<Job>;
  readonly draws: Draws;
  readonly tally: Tally;
  /** The wcet less the time in sections. */
  readonly freeWork: number;
  program: readonly Instruction<Resource>[] = [];
  /** The task's fixed place among ceilings, the lower the more urgent. */
  level = 0;

  released = 0;
  /** How many jobs have ended, which is also the number of the oldest that has not. */
  number = 0;
  active = false;
  arrival = 0;
  deadline = 0;
  executed = 0;
  /** This job's share of `freeWork`. */
  drawnWork = 0;
  counter = 0;
  /** What remains of the current instruction. */
  left = 0;
  inOverhead = false;
  complete = false;
  /** Past its deadline, and to be aborted when it leaves its sections. */
  doomed = false;
  deadlineArmed = false;

  /** As the policy has it, and as the protocol has raised it. Equal ranks go by ticket. */
  baseRank = 0;
  rank = 0;
  ticket = 0;
  quantumLeft = 0;
  /** Whether the protocol forbids preempting it. */
  pinned = false;
  started = false;

  /** The CPU it owns, the one it executes on, and the last that it did. */
  cpu: Cpu<Job> | null = null;
  host: Cpu<Job> | null = null;
  lastHost: Cpu<Job> | null = null;
  /** Whether it has had time on its CPU since it was dispatched. */
  ran = false;
  /** Whether its predecessor has just ended, past this job's release. */
  yielded = false;

  /** Outermost first. */
  readonly held: Resource[] = [];
  /** The resource that it asks for when it next executes. */
  wants: Resource | null = null;
  waitsFor: Resource | null = null;
  suspended = false;
  /** Part of a cycle of jobs that wait for each other. It never runs again. */
  deadlocked = false;

  blocking = 0;
  /** -1 while it is not blocked. */
  blockedSince = -1;
  spinning = 0;

  constructor(index: number, task: Task, cluster: Cluster<Job>, draws: Draws) {
    this.index = index;
    this.task = task;
    this.cluster = cluster;
    this.home = cluster.cpus[0];
    this.draws = draws;
    this.tally = new Tally(task);
    this.freeWork = task.wcet - timeInSections(task);
  }

  setRank(rank: number): void {
    if (rank === this.rank) return;
    // A job that has its CPU and becomes more urgent changes nothing.
    if (this.cpu === null || rank > this.rank) this.mayLoseCpu();
    this.rank = rank;
  }

  /** Calls for a dispatch, unless there is no other job to choose. */
  mayLoseCpu(): void {
    if (this.cluster.jobs.length > 1) this.cluster.disturb();
    else this.cluster.touch();
  }

  leaveCpu(): void {
    this.cluster.disturb();
    if (this.cpu !== null) this.cpu.owner = null;
    this.cpu = null;
  }
}
