import type { Step } from './body.ts';
import { hasExtra, isListed, mapTimes, type TaskSet } from './task-set.ts';
import type { StepInput, TaskInput, TaskSetInput } from './task-set-schema.ts';

/** The inverse of `parseTaskSet`: plain numbers in the set's unit, without fields that are zero or empty. */
export function toTaskSetInput(set: TaskSet): TaskSetInput {
  const tasks = set.tasks.map((task): TaskInput => {
    const { cpu, offset, jitter, blocking, sections, body, preemptive, arrivals, execution, extra, ...rest } = mapTimes(
      task,
      (steps) => set.inUnit(steps),
    );
    return {
      ...rest,
      ...(set.cpus > 1 && cpu !== null && { cpu }),
      ...(offset > 0 && { offset }),
      ...(jitter > 0 && { jitter }),
      ...(blocking > 0 && { blocking }),
      ...(body ? { body: body.map(toStepInput) } : sections.length > 0 && { sections: [...sections] }),
      ...(!preemptive && { preemptive }),
      ...(arrivals && { arrivals: isListed(arrivals) ? [...arrivals] : arrivals }),
      ...(execution && { execution }),
      ...(hasExtra(task) && { extra }),
    };
  });
  return {
    ...(set.name !== null && { name: set.name }),
    unit: set.unit,
    cpus: set.cpus,
    ...(set.horizon !== null && { horizon: set.inUnit(set.horizon) }),
    ...(set.protocol && { protocol: set.protocol }),
    ...(set.leftOut.length > 0 && { left_out: [...set.leftOut] }),
    ...(hasExtra(set) && { extra: set.extra }),
    tasks,
  };
}

function toStepInput(step: Step): StepInput {
  if (typeof step === 'number') return step;
  const { resource, body } = step;
  return body.length === 1 && typeof body[0] === 'number'
    ? { resource, length: body[0] }
    : { resource, body: body.map(toStepInput) };
}
