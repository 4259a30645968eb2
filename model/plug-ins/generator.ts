import type { z } from 'zod';
import type { Warn } from '../errors.ts';
import type { Random } from '../random.ts';
import type { TaskSet } from '../task-set/task-set.ts';
import type { TaskSetInput } from '../task-set/task-set-schema.ts';
import type { Metrics, MetricValues } from './metric.ts';

/** The kind of workload that the harness checks and scales. Any other kind passes to the back end as it is. */
export const TASK_SET = 'task-set';

export interface GeneratorContext {
  /** Depends only on the seed, the parameters and the sample number. */
  readonly random: Random;
  /** Counts from 0. */
  readonly sample: number;
}

export interface Generator<P = unknown, K extends string = string, M extends Metrics = Metrics, W = unknown> {
  readonly description: string;
  readonly makes: K;
  readonly parameters?: z.ZodType<P>;
  /** Facts about each workload, stored with every trial of it. They come from `measure`. */
  readonly metrics?: M;
  generate(parameters: P, context: GeneratorContext): K extends typeof TASK_SET ? TaskSetInput | TaskSet : W;
  measure?(workload: K extends typeof TASK_SET ? TaskSet : W, parameters: P): MetricValues<M>;
  /** Called before any work. It may warn of parameters that are doubtful, and throw an InputError for bad input. */
  review?(parameters: P, warn: Warn): void;
  /** For a finite source, how many workloads it has. */
  count?(parameters: P): number;
}

/** Returns its argument, typed. Make the result the default export of a module. */
export function defineGenerator<P, K extends string, const M extends Metrics = Record<never, never>, W = unknown>(
  generator: Generator<P, K, M, W>,
): Generator<P, K, M, W> {
  return generator;
}
