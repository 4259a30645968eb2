import { closest } from '../../model/checking/suggest.ts';
import { describeValue, isMapping } from '../../model/checking/validate.ts';
import { InputError } from '../../model/errors.ts';
import type { Metric, Metrics } from '../../model/plug-ins/metric.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';

export type Value = boolean | number | string | readonly number[] | null;
export type NamedMetric = Metric & { readonly name: string };

const EXPECTED = {
  boolean: 'true or false',
  integer: 'a whole number below 2^53',
  number: 'a finite number',
  time: 'a finite number',
  text: 'text',
  distribution: 'a list of finite numbers',
};

export function named(metrics: Metrics = {}, names: readonly string[] = Object.keys(metrics)): NamedMetric[] {
  return names.map((name) => ({ ...metrics[name], name }));
}

/** The values of `metrics` in what a module returned, checked against their types, with times in the set's unit. */
export function readValues(result: unknown, metrics: readonly NamedMetric[], set: TaskSet | undefined): Value[] {
  if (metrics.length > 0 && !isMapping(result)) {
    throw new InputError(
      `expected an object with ${metrics.map(({ name }) => name).join(', ')}, got ${describeValue(result)}`,
    );
  }
  const values = new Array<Value>(metrics.length);
  for (let at = 0; at < metrics.length; at++)
    values[at] = readValue(result as Record<string, unknown>, metrics[at], set);
  return values;
}

function readValue(result: Record<string, unknown>, { name, type }: NamedMetric, set: TaskSet | undefined): Value {
  const value = result[name];
  if (value === null) return null;
  if (type === 'boolean' && typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (type === 'number' || (type === 'integer' && Number.isSafeInteger(value))) return value;
    if (type === 'time') return set ? set.inUnit(value) : value;
  }
  if (type === 'text' && typeof value === 'string') return value.toWellFormed();
  if (type === 'distribution' && (Array.isArray(value) || ArrayBuffer.isView(value))) {
    const values = Array.from(value as ArrayLike<number>);
    if (values.every(Number.isFinite)) return values;
  }
  if (value !== undefined) {
    throw new InputError(
      `metric ${name}: expected ${EXPECTED[type]}, or null for no value; got ${describeValue(value)}`,
    );
  }
  const misspelt = closest(name, Object.keys(result));
  throw new InputError(
    `the result has no ${name}; ${misspelt ? `is ${misspelt} misspelt?` : 'return null for no value'}`,
  );
}
