import { applyProcessors, type CheddarTask } from './cheddar-processors.ts';
import { applyResources } from './cheddar-resources.ts';
import { constantOf, inLowerCase, membersOf, numberOf, textOf } from './cheddar-xml.ts';
import type { Importer } from './importer.ts';
import type { Element } from './xml.ts';
import type { Source } from './yaml.ts';

const TIMES = {
  period: 'period',
  wcet: 'capacity',
  deadline: 'deadline',
  offset: 'start_time',
  jitter: 'jitter',
  blocking: 'blocking_time',
};
const READ = [...Object.values(TIMES), 'name', 'task_type', 'cpu_name', 'core_name', 'priority'];
const WITHOUT_TIMING =
  /^(object_type|address_space_name|\w+_memory_(size|start_address)|seed|predictable(_seed)?|mils_\w+|cfg_\w+|energy_\w+)$/;
/** Any other field that is set may add load or delay. */
const WITHOUT_LOAD = ['criticality', 'policy', 'parameters', 'capacity_low', 'every', 'completion_time'];
const PARTS_READ = ['core_units', 'processors', 'address_spaces', 'tasks', 'resources'];
const PARTS_WITHOUT_LOAD = ['event_analyzers', 'networks', 'batteries'];

/** Cheddar's XML, both the older one and xmlv3. Times have no unit. */
export function readCheddar(written: Element, importer: Importer): Source[] {
  const root = inLowerCase(written);
  for (const { name, children, place } of root.children) {
    // A resource dependency only repeats what the resource says.
    const members = children.filter((child) => constantOf(child, 'type_of_dependency') !== 'RESOURCE_DEPENDENCY');
    if (PARTS_READ.includes(name) || members.length === 0) continue;
    importer[PARTS_WITHOUT_LOAD.includes(name) ? 'assume' : 'lose'](place, `the ${name} are left out`);
  }
  const tasks = membersOf(root, 'tasks').flatMap((task) => readTask(task, importer));
  const cpus = applyProcessors(root, tasks, importer);
  const protocol = applyResources(root, tasks, importer);
  return [importer.source(root.place, { cpus, protocol }, tasks)];
}

function readTask(element: Element, importer: Importer): CheddarTask[] {
  const name = textOf(element, 'name');
  const kind = /^(\w+)_task$/.exec(element.name)?.[1] ?? 'aperiodic';
  const type = constantOf(element, 'task_type') ?? `${kind.toUpperCase()}_TYPE`;
  if (type !== 'PERIODIC_TYPE' && type !== 'SPORADIC_TYPE') {
    importer.lose(element.place, `task ${name} is left out: ${type} has no least time between arrivals`);
    return [];
  }
  for (const child of element.children) {
    if (READ.includes(child.name) || WITHOUT_TIMING.test(child.name) || isUnset(child)) continue;
    importer[WITHOUT_LOAD.includes(child.name) ? 'assume' : 'lose'](
      child.place,
      `the task field ${child.name} is left out`,
    );
  }
  const times = Object.entries(TIMES).map(([ours, theirs]) => [ours, numberOf(element, theirs, importer)]);
  const fields = { name, priority: numberOf(element, 'priority', importer), ...Object.fromEntries(times) };
  return [{ fields, place: element.place, element }];
}

function isUnset({ text, children }: Element): boolean {
  return /^(0*\.?0*|false|sched_fifo)$/i.test(text) && children.every(isUnset);
}
