import { z } from 'zod';
import type { Task } from '../../model/task-set/task-set.ts';
import { gcd } from '../../model/time/integers.ts';
import { MAX_STEPS, TooLong } from '../common/demand.ts';
import { bounded, type TaskBound } from '../common/result.ts';

const TIME_MODELS = ['dense', 'discrete'] as const;
export type TimeModel = (typeof TIME_MODELS)[number];

export const time = z
  .enum(TIME_MODELS)
  .default('dense')
  .describe('`dense` holds for arrivals at any instant; `discrete`, as published, only for those on whole steps');

/** A task's times in parts of a step. A dense bound is a fraction, and the bounds that rest on it need it exactly. */
export interface Scaled {
  readonly wcet: bigint;
  readonly period: bigint;
  readonly deadline: bigint;
  readonly response: bigint;
}

/** The most that one task executes in a window, and how much further that grows as fast as the window does. */
export interface Workload {
  readonly work: bigint;
  readonly rise: bigint;
}

/** The workloads that count in a window of this length, in which the task under study waits for `waiting`. */
export type Workloads = (window: bigint, waiting: bigint) => readonly Workload[];

const OUTPUT_DIGITS = 12;

/** The response-time search that the global tests share, with the tasks' times and the bounds found so far. */
export class WindowSearch {
  tasks: Scaled[];
  /** How often a bound has come out lower than it was. */
  gains = 0;
  /** What the published forms call 1: one step in discrete time, and nothing in dense time. */
  readonly grain: bigint;
  private readonly cpus: bigint;
  private parts = 1n;

  constructor(tasks: readonly Task[], cpus: number, time: TimeModel) {
    this.tasks = tasks.map(({ wcet, period, deadline }) => ({
      wcet: BigInt(wcet),
      period: BigInt(period),
      deadline: BigInt(deadline),
      response: BigInt(deadline),
    }));
    this.cpus = BigInt(cpus);
    this.grain = time === 'discrete' ? 1n : 0n;
  }

  /**
   * Finds the shortest window in which the others cannot keep all CPUs from the task, and records it as its response.
   * False if that is beyond its deadline. `workloads` must read `tasks` afresh, as the parts may become finer.
   */
  bound(index: number, workloads: Workloads): boolean {
    const { cpus, grain } = this;
    for (let window = this.tasks[index].wcet, steps = 0; window <= this.tasks[index].deadline; steps++) {
      if (steps > MAX_STEPS) throw new TooLong();
      const { wcet } = this.tasks[index];
      const waiting = window - wcet + grain;
      const { total, over, growing, soonest } = survey(workloads(window, waiting), waiting);
      const excess = total - cpus * waiting;
      if (excess < 0n || (excess === 0n && grain === 0n && over < cpus)) {
        this.gains += Number(window < this.tasks[index].response);
        this.tasks[index] = { ...this.tasks[index], response: window };
        return true;
      }
      // Until a workload stops growing, the excess falls in a straight line, by one for each CPU that none fills.
      const spare = cpus - growing;
      const meetsZero = spare > 0n && (soonest === undefined || excess < soonest * spare);
      if (meetsZero && grain === 0n && excess % spare !== 0n) {
        const finer = spare / gcd(excess, spare);
        this.divideSteps(finer);
        window = window * finer + (excess * finer) / spare;
      } else {
        const advance = meetsZero ? excess / spare : (soonest as bigint);
        window = larger(window + advance, wcet + total / cpus);
      }
    }
    return false;
  }

  /** The task's latest bound, in steps. */
  boundOf(index: number): TaskBound {
    const { response, wcet } = this.tasks[index];
    const parts = { execution: Number(wcet / this.parts) };
    return { ...bounded(roundedUp(response, this.parts), parts), interference: roundedUp(response - wcet, this.parts) };
  }

  private divideSteps(by: bigint): void {
    this.parts *= by;
    this.tasks = this.tasks.map(({ wcet, period, deadline, response }) => ({
      wcet: wcet * by,
      period: period * by,
      deadline: deadline * by,
      response: response * by,
    }));
  }
}

/** The jobs of a task that arrives as the window opens, and then as often as it may. */
export function freshWorkload({ wcet, period }: Scaled, window: bigint): Workload {
  const into = window % period;
  return { work: (window / period) * wcet + smaller(into, wcet), rise: larger(0n, wcet - into) };
}

/** The same for a task whose first job runs as late as its bound allows. */
export function delayedWorkload(task: Scaled, window: bigint): Workload {
  return freshWorkload(task, window + task.response - task.wcet);
}

/** A fraction as a number, rounded up to twelve significant digits. */
export function roundedUp(numerator: bigint, denominator: bigint): number {
  if (numerator % denominator === 0n) return Number(numerator / denominator);
  const shift = 10n ** BigInt(Math.max(0, OUTPUT_DIGITS - String(numerator / denominator).length));
  return Number((numerator * shift + denominator - 1n) / denominator) / Number(shift);
}

export function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function larger(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

/** No task delays another by more than that one waits, so each workload counts only up to `waiting`. */
function survey(
  workloads: readonly Workload[],
  waiting: bigint,
): { total: bigint; over: bigint; growing: bigint; soonest: bigint | undefined } {
  let [total, over, growing] = [0n, 0, 0];
  let soonest: bigint | undefined;
  for (const { work, rise } of workloads) {
    const isOver = work > waiting;
    const growth = isOver ? work - waiting + rise : rise;
    total += isOver ? waiting : work;
    over += Number(isOver);
    if (growth === 0n) continue;
    growing++;
    if (soonest === undefined || growth < soonest) soonest = growth;
  }
  return { total, over: BigInt(over), growing: BigInt(growing), soonest };
}
