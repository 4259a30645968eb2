import type { Place } from '../errors.ts';
import { deadlineMonotonic } from '../task-set/task-set.ts';
import { constantOf, membersOf, numberOf, textOf } from './cheddar-xml.ts';
import type { ImportedTask, Importer } from './importer.ts';
import { childNamed, type Element } from './xml.ts';

export interface CheddarTask extends ImportedTask {
  readonly element: Element;
}

interface Scheduler {
  readonly type: string;
  readonly isPreemptive: boolean;
  readonly quantum: number | undefined;
  readonly place: Place;
}

const ORDERS = { RATE_MONOTONIC: 'period', DEADLINE_MONOTONIC: 'deadline' };

/** Gives each task its CPU and what its scheduler decides, and returns the number of CPUs. */
export function applyProcessors(root: Element, tasks: readonly CheddarTask[], importer: Importer): number {
  const processors = membersOf(root, 'processors');
  const names = processors.map((processor) => textOf(processor, 'name'));
  for (const { element, place } of tasks) {
    const name = textOf(element, 'cpu_name');
    if (!names.includes(name))
      importer.fail(place, `cpu_name: no processor is named ${name}; expected one of ${names.join(', ')}`);
  }
  for (const space of membersOf(root, 'address_spaces')) {
    const type = schedulerOf(space, importer)?.type;
    if (type && type !== 'NO_SCHEDULING_PROTOCOL')
      importer.lose(space.place, `the scheduler of address space ${textOf(space, 'name')} (${type}) is left out`);
  }
  const homes = processors.map((processor, index) => ({
    processor,
    cores: coresOf(processor, root, importer),
    own: tasks.filter(({ element }) => textOf(element, 'cpu_name') === names[index]),
  }));
  const busy = homes.filter(({ own }) => own.length > 0);
  let cpus = 0;
  for (const { processor, cores, own } of homes) {
    const { place } = processor;
    const name = textOf(processor, 'name');
    if (own.length > 0) applyScheduler(cores, own, importer);
    const migration = constantOf(processor, 'migration_type');
    const coreNames = cores.map((core) => textOf(core, 'name'));
    const pins = own.map(({ element }) => coreNames.indexOf(textOf(element, 'core_name') ?? ''));
    const isPinned = migration === 'NO_MIGRATION_TYPE' && !pins.includes(-1);
    if (cores.length > 1 && own.length > 0 && !isPinned) {
      if (busy.length === 1) {
        if (migration && migration !== 'TIME_UNIT_MIGRATION_TYPE')
          importer.lose(place, `${migration} of ${name} is left out; a job may move between cores at any time`);
        return cores.length;
      }
      importer.assume(place, `a set is global or partitioned, so the tasks of ${name} all get its first core`);
    }
    for (const [index, { fields }] of own.entries()) fields.cpu = cpus + (isPinned ? pins[index] : 0);
    cpus += cores.length;
  }
  return cpus || 1;
}

/** In the older format a processor is its own core. */
function coresOf(processor: Element, root: Element, importer: Importer): Element[] {
  const references = [...processor.children.filter(({ name }) => name === 'core'), ...membersOf(processor, 'cores')];
  if (references.length === 0) return [processor];
  return references.map(
    ({ attributes: { ref }, place }) =>
      membersOf(root, 'core_units').find(({ attributes }) => attributes.id?.trim() === ref?.trim()) ??
      importer.fail(place, `ref: no core_unit has the id ${ref}`),
  );
}

function schedulerOf(owner: Element, importer: Importer): Scheduler | undefined {
  const old = childNamed(owner, 'scheduler');
  if (old) {
    const quantum = importer.number(old.attributes.quantum, 'quantum', old.place);
    const isPreemptive = constantOf(old, 'is_preemptive') !== 'NOT_PREEMPTIVE';
    return { type: old.text.toUpperCase(), isPreemptive, quantum, place: old.place };
  }
  const scheduling = childNamed(owner, 'scheduling');
  const parameters = childNamed(scheduling, 'scheduling_parameters') ?? scheduling;
  return (
    parameters && {
      type: constantOf(parameters, 'scheduler_type') ?? '',
      isPreemptive: constantOf(parameters, 'preemptive_type') !== 'NOT_PREEMPTIVE',
      quantum: numberOf(parameters, 'quantum', importer),
      place: parameters.place,
    }
  );
}

function applyScheduler(cores: readonly Element[], tasks: readonly ImportedTask[], importer: Importer): void {
  for (const core of cores) {
    // Files that set no speed have 0.
    const speed = numberOf(core, 'speed', importer) || 1;
    const message = `the speed of ${textOf(core, 'name')}, ${speed}, is left out; every CPU has speed 1`;
    if (speed < 1) importer.lose(core.place, message);
    else if (speed > 1) importer.assume(core.place, message);
  }
  const [scheduler, ...others] = cores.flatMap((core) => schedulerOf(core, importer) ?? []);
  if (!scheduler) return;
  const { type, isPreemptive, quantum, place } = scheduler;
  if (others.some((other) => other.type !== type || other.isPreemptive !== isPreemptive))
    importer.lose(place, 'the cores of a processor have different schedulers, and all but the first are left out');
  const order = Object.entries(ORDERS).find(([prefix]) => type.startsWith(prefix))?.[1];
  if (order) importer.ranksTasks = true;
  const priorities = deadlineMonotonic(tasks.map(({ fields }) => Number(fields[order ?? 'period'] ?? fields.period)));
  for (const [index, { fields }] of tasks.entries()) {
    if (order) fields.priority = priorities[index];
    if (!isPreemptive) fields.preemptive = false;
  }
  if (order)
    importer.assume(place, `under ${type} priorities follow the ${order}s, so the tasks' priority fields are left out`);
  else if (type.startsWith('HIERARCHICAL'))
    importer.lose(place, `${type} is left out, and with it the time that tasks wait for their partition`);
  else importer.assume(place, `the scheduler (${type}) is no part of a task set; choose it with the policy or test`);
  if (quantum) importer.assume(place, `the quantum is left out; simulate with quantum=${quantum} to match it`);
}
