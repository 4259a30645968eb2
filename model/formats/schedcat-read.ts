import type { ImportedTask, Importer } from './importer.ts';
import { childNamed, childrenNamed, type Element, numberIn } from './xml.ts';
import type { Source } from './yaml.ts';

const KNOWN = ['id', 'period', 'wcet', 'deadline', 'partition'];
/** Scripts hang fields of their own on a task. These are the ones that can delay it. */
const DELAY = /susp|jitter|block|inversion|overhead|latency|delay|cost|deadline|preempt/i;

/** SchedCAT's `taskset`, or a `testpoint` of several. Times have no unit. */
export function readSchedcat(root: Element, importer: Importer): Source[] {
  const config = childNamed(root, 'config');
  if (config)
    importer.assume(
      config.place,
      `the test point's settings (${Object.keys(config.attributes).join(', ')}) are left out`,
    );
  return (root.name === 'taskset' ? [root] : childrenNamed(root, 'taskset')).map((set) =>
    importer.oneSet(() => {
      const tasks = childrenNamed(set, 'task').map((task) => readTask(task, importer));
      const cpus = tasks.reduce((most, { fields }) => Math.max(most, Number(fields.cpu ?? 0) + 1), 1);
      importer.assume(
        set.place,
        'the file gives no priorities; they are deadline-monotonic, not in the order of the tasks',
      );
      if (tasks.every(({ fields }) => fields.cpu === undefined)) {
        importer.assume(set.place, 'the file gives no number of CPUs; it is 1 unless you give cpus');
      }
      return importer.source(set.place, { cpus }, tasks);
    }),
  );
}

function readTask(task: Element, importer: Importer): ImportedTask {
  const number = (element: Element, name: string): number | undefined => numberIn(element, name, importer);
  for (const [name, value] of Object.entries(task.attributes)) {
    if (KNOWN.includes(name) || (DELAY.test(name) && Number(value) === 0)) continue;
    importer[DELAY.test(name) ? 'lose' : 'assume'](task.place, `${name} is left out`);
  }
  const requirements = childrenNamed(task, 'resources').flatMap((each) => childrenNamed(each, 'requirement'));
  const inner = [task, ...childrenNamed(task, 'resources'), ...requirements].flatMap(({ children }) => children);
  for (const element of inner)
    if (element.name !== 'resources' && !requirements.includes(element))
      importer.lose(element.place, `this <${element.name}> of a task is left out`);
  const sections = requirements.flatMap((requirement) => {
    const resource = requirement.attributes.res_id ?? '0';
    const writes = {
      resource,
      length: number(requirement, 'max_write_length') ?? 1,
      count: number(requirement, 'max_writes') ?? 1,
    };
    const reads = {
      resource,
      length: number(requirement, 'max_read_length') ?? 0,
      count: number(requirement, 'max_reads') ?? 0,
    };
    if (reads.count > 0)
      importer.assume(requirement.place, 'reads cannot share a resource here; they become exclusive sections');
    return [writes, reads].filter(({ length, count }) => length > 0 && count > 0);
  });
  const fields = {
    name: task.attributes.id,
    period: number(task, 'period'),
    wcet: number(task, 'wcet'),
    deadline: number(task, 'deadline'),
    cpu: number(task, 'partition'),
    sections,
  };
  return { fields, place: task.place };
}
