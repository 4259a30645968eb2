import type { Settings } from '../../../model/plug-ins/backend.ts';
import type { Random } from '../../../model/random.ts';
import type { Task, TaskSet } from '../../../model/task-set/task-set.ts';
import type { Arrivals } from '../arrivals.ts';
import type { Freedom } from '../domain.ts';

/** Where the search stands. A move that has nothing to do there returns undefined. */
export interface Situation {
  readonly set: TaskSet;
  /** The index of the task whose response is being pushed up. */
  readonly victim: number;
  readonly workloads: Settings;
  /** The smallest shift of an arrival, in tenths: 1, or a whole step. */
  readonly grain: number;
  readonly random: Random;
  /** Whether the search may choose where this task's sections lie. */
  mayReshape(task: Task): boolean;
}

/** A whole number in a task that can be turned for as long as the test accepts the set. */
export interface Dial {
  readonly value: number;
  readonly easiest: number;
  readonly hardest: number;
  at(value: number): Partial<Task>;
}

export interface Changing<F> {
  readonly needs: Freedom;
  readonly make: F;
}

/** What one task model adds to the search. */
export interface Moves {
  readonly dials?: Record<string, Changing<(task: Task, situation: Situation) => Dial | undefined>>;
  /** Other changes to a set, after which it is analysed again. */
  readonly variations?: Record<string, Changing<(situation: Situation) => TaskSet | undefined>>;
  /** Schedules to start from. */
  readonly openings?: Record<string, (situation: Situation) => Arrivals | undefined>;
  /** Small changes to the schedule that came closest. */
  readonly nudges?: Record<string, (arrivals: Arrivals, situation: Situation) => Arrivals | undefined>;
}

/** A multiple of the grain, from `least` to `most` tenths. */
export function onGrain({ grain, random }: Situation, least: number, most: number): number {
  return grain * random.integer(Math.ceil(least / grain), Math.floor(most / grain));
}
