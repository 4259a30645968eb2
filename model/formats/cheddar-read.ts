import { deadlineMonotonic } from '../task-set/task-set.ts';
import type { ImportedTask, Importer } from './importer.ts';
import { childNamed, childrenNamed, type Element } from './xml.ts';
import type { Source } from './yaml.ts';

const TIMES = {
  period: 'period',
  wcet: 'capacity',
  deadline: 'deadline',
  offset: 'start_time',
  jitter: 'jitter',
  blocking: 'blocking_time',
};
const READ = [...Object.values(TIMES), 'name', 'cpu_name', 'priority'];
const WITHOUT_TIMING = /^(address_space_name|\w+_memory_size|seed|predictable_seed)$/;

/** Cheddar's XML of version 2. Times have no unit. */
export function readCheddar(root: Element, importer: Importer): Source[] {
  if (childNamed(root, 'core_units')) {
    importer.fail(
      root.place,
      "this is Cheddar's xmlv3, and only its older XML is read; copy the tasks into a CSV file",
    );
  }
  for (const { name, children, place } of root.children) {
    if (!['processors', 'address_spaces', 'tasks'].includes(name) && children.length > 0)
      importer.warn(place, `the ${name} are left out`);
  }
  const processors = childrenNamed(childNamed(root, 'processors'), 'processor');
  const names = processors.map((processor) => childNamed(processor, 'name')?.text);
  const tasks = childrenNamed(childNamed(root, 'tasks'), 'task').flatMap((task) => readTask(task, names, importer));
  for (const [cpu, processor] of processors.entries()) {
    applyScheduler(
      childNamed(processor, 'scheduler'),
      tasks.filter(({ fields }) => fields.cpu === cpu),
      importer,
    );
  }
  return [importer.source(root.place, { cpus: processors.length || 1 }, tasks)];
}

function readTask(task: Element, processors: readonly (string | undefined)[], importer: Importer): ImportedTask[] {
  const text = (name: string): string | undefined => childNamed(task, name)?.text;
  const number = (name: string): number | undefined =>
    importer.number(text(name), name, childNamed(task, name)?.place ?? task.place);
  const { task_type: type = 'APERIODIC_TYPE' } = task.attributes;
  if (type !== 'PERIODIC_TYPE' && type !== 'SPORADIC_TYPE') {
    importer.warn(task.place, `task ${text('name')} is left out: ${type} has no least time between arrivals`);
    return [];
  }
  for (const { name, text: value, children, place } of task.children) {
    const isUnset = children.length === 0 && ['', '0', 'SCHED_FIFO'].includes(value);
    if (!READ.includes(name) && !WITHOUT_TIMING.test(name) && !isUnset)
      importer.warn(place, `the tasks' ${name} is left out`);
  }
  const cpu = processors.indexOf(text('cpu_name'));
  if (cpu < 0)
    importer.fail(
      task.place,
      `cpu_name: no processor is named ${text('cpu_name')}; expected one of ${processors.join(', ')}`,
    );
  const times = Object.entries(TIMES).map(([ours, theirs]) => [ours, number(theirs)]);
  return [
    {
      fields: { name: text('name'), cpu, priority: number('priority'), ...Object.fromEntries(times) },
      place: task.place,
    },
  ];
}

function applyScheduler(scheduler: Element | undefined, tasks: readonly ImportedTask[], importer: Importer): void {
  if (!scheduler) return;
  const { text, place, attributes } = scheduler;
  const order = text.startsWith('RATE_MONOTONIC')
    ? 'period'
    : text.startsWith('DEADLINE_MONOTONIC')
      ? 'deadline'
      : undefined;
  const priorities = deadlineMonotonic(tasks.map(({ fields }) => Number(fields[order ?? 'period'] ?? fields.period)));
  for (const [index, { fields }] of tasks.entries()) {
    if (order) fields.priority = priorities[index];
    if (attributes.is_preemptive === 'NOT_PREEMPTIVE') fields.preemptive = false;
  }
  if (order)
    importer.warn(place, `under ${text} priorities follow the ${order}s, so the tasks' priority fields are left out`);
  else importer.warn(place, `the scheduler (${text}) is no part of a task set; choose it with the policy or test`);
  if (Number(attributes.quantum))
    importer.warn(place, `the quantum is left out; simulate with quantum=${attributes.quantum} to match it`);
}
