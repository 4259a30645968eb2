import { z } from 'zod';
import { describeValue } from '../../model/checking/validate.ts';
import { InputError } from '../../model/errors.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import type { NamedTest, TestRequest, TestResult } from '../../model/plug-ins/test.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { gateOf } from './coverage.ts';

export const VERDICT: TestRequest = { verdictOnly: true };
export const BOUNDS: TestRequest = { verdictOnly: false };

export type Apply = (set: TaskSet, parameters: Settings, request: TestRequest) => TestResult;

/** The test's `run`, behind the refusal of what it does not cover. One set of parameters serves all calls. */
export function applierOf(test: NamedTest): Apply {
  let gate: ((set: TaskSet) => void) | undefined;
  return (set, parameters, request) => {
    gate ??= gateOf(test, parameters);
    gate(set);
    const result = test.run(set, parameters, request);
    if (typeof result?.schedulable === 'boolean') return result;
    const got = result instanceof Promise ? 'a promise' : describeValue(result?.schedulable);
    throw new InputError(`${test.name} must return { schedulable: true or false }; got ${got}`);
  };
}

/** The schema of `test`, the test's own parameters, and those of the module that applies it. */
export function parametersWith<E extends z.ZodRawShape>(
  { name, description, parameters }: NamedTest,
  more: E,
): z.ZodType<Settings & { [K in keyof E]: z.output<E[K]> }> {
  const { shape = {}, checks = [] } = (parameters as z.ZodObject | undefined)?.def ?? {};
  const taken = ['test', ...Object.keys(more)].find((key) => key in shape);
  if (taken) throw new InputError(`${name} has a parameter ${taken}, which means something else here; rename it`);
  const schema = z.strictObject({ test: z.literal(name), ...shape, ...more });
  return schema.check(...(checks as z.core.$ZodCheck<unknown>[])).describe(description) as never;
}
