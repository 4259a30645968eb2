import { deadlineMonotonic } from '../task-set/task-set.ts';
import type { ImportedTask, Importer } from './importer.ts';
import { childNamed, childrenNamed, type Element } from './xml.ts';
import type { Source } from './yaml.ts';

const OVERHEADS = [
  'overhead',
  'overhead_activate',
  'overhead_terminate',
  'migration_overhead',
  'cs_overhead',
  'cl_overhead',
  'preemption_cost',
];

/** SimSo's configuration files. Task times are in ms, and the duration in cycles. */
export function readSimso(root: Element, importer: Importer): Source[] {
  const number = ({ attributes, place }: Element, name: string): number | undefined =>
    importer.number(attributes[name], name, place);
  const scheduler = childNamed(root, 'sched');
  const processors = childrenNamed(childNamed(root, 'processors'), 'processor');
  const elements = childrenNamed(childNamed(root, 'tasks'), 'task');
  const policy =
    (scheduler?.attributes.class || scheduler?.attributes.className || '')
      .replace(/\.py$/, '')
      .split(/[./\\]/)
      .at(-1) ?? '';
  const { etm = 'wcet' } = root.attributes;

  if (scheduler)
    importer.warn(
      scheduler.place,
      `the scheduler (${policy}) is no part of a task set; choose it with the policy or test`,
    );
  if (policy.startsWith('P_'))
    importer.warn(root.place, `${policy} partitions the tasks itself; add a transform such as first-fit`);
  if (!['wcet', 'acet'].includes(etm))
    importer.warn(root.place, `the execution-time model ${etm} is left out; every job takes its WCET`);
  for (const element of [...root.children, ...processors, ...elements]) {
    for (const name of OVERHEADS.filter((each) => number(element, each))) {
      importer.warn(element.place, `${name} is left out; give overheads as parameters of the simulator or the test`);
    }
    if ((number(element, 'speed') ?? 1) !== 1)
      importer.warn(element.place, 'processor speeds are left out; every CPU has speed 1');
  }
  for (const { attributes, place } of childrenNamed(childNamed(root, 'tasks'), 'field')) {
    if (attributes.name !== 'priority') importer.warn(place, `the task field ${attributes.name} is left out`);
  }

  const tasks = elements.flatMap((element): ImportedTask[] => {
    const { attributes, place } = element;
    const type = attributes.task_type ?? (attributes.periodic === 'no' ? 'APeriodic' : 'Periodic');
    if (type === 'APeriodic') {
      importer.warn(place, `the aperiodic task ${attributes.name} is left out`);
      return [];
    }
    if (attributes.followed_by) importer.warn(place, 'followed_by is left out; no task releases another');
    if (attributes.abort_on_miss !== 'no')
      importer.warn(place, 'abort_on_miss is no part of a task set; simulate with late=abort to match it');
    const dates = (attributes.list_activation_dates ?? '')
      .split(',')
      .flatMap((date) => importer.number(date, 'list_activation_dates', place) ?? []);
    const fields = {
      name: attributes.name,
      period: number(element, 'period'),
      wcet: number(element, 'WCET'),
      deadline: number(element, 'deadline'),
      priority: number(element, 'priority'),
      ...(type === 'Sporadic'
        ? { arrivals: dates.sort((a, b) => a - b) }
        : { offset: number(element, 'activationDate') }),
      ...(etm === 'acet' && {
        execution: {
          distribution: 'normal',
          mean: number(element, 'ACET') ?? 0,
          stddev: number(element, 'et_stddev') ?? 0,
        },
      }),
    };
    return [{ fields, place }];
  });
  if (/^(P_)?RM(_mono)?$/.test(policy)) {
    const priorities = deadlineMonotonic(tasks.map(({ fields }) => Number(fields.period)));
    for (const [index, { fields }] of tasks.entries()) fields.priority = priorities[index];
  }
  const horizon = Number(((number(root, 'duration') ?? 50_000) / (number(root, 'cycles_per_ms') ?? 1e6)).toFixed(9));
  return [importer.source(root.place, { unit: 'ms', cpus: processors.length || 1, horizon }, tasks)];
}
