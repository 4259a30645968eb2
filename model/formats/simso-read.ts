import { deadlineMonotonic } from '../task-set/task-set.ts';
import type { ImportedTask, Importer } from './importer.ts';
import { inWholeCycles, leastGap } from './simso-cycles.ts';
import { readValue } from './table/cells.ts';
import { childNamed, childrenNamed, type Element, numberIn } from './xml.ts';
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
const NANOSECOND = 1e-6;

interface Machine {
  readonly cyclesPerMs: number;
  readonly speed: number;
  readonly etm: string;
}

/** SimSo's configuration files. Task times are in ms, and the duration in cycles. */
export function readSimso(root: Element, importer: Importer): Source[] {
  const processors = childrenNamed(childNamed(root, 'processors'), 'processor');
  const elements = childrenNamed(childNamed(root, 'tasks'), 'task');
  const policy = readPolicy(root, importer);
  const machine = readMachine(root, processors, importer);
  for (const element of [...root.children, ...processors, ...elements]) {
    for (const name of OVERHEADS.filter((each) => numberIn(element, each, importer)))
      importer.lose(element.place, `${name} is left out; give overheads as parameters of the simulator or the test`);
  }
  for (const { attributes, place } of childrenNamed(childNamed(root, 'tasks'), 'field')) {
    if (attributes.name !== 'priority') importer.assume(place, `the task field ${attributes.name} is left out`);
  }
  const released = elements.filter((element) => isReleased(element, importer));
  const tasks = released.map((element) => readTask(element, machine, importer));
  const horizon = Number(((numberIn(root, 'duration', importer) ?? 50_000) / machine.cyclesPerMs).toFixed(9));
  // A lone job needs a period so long that no other job could meet a second one.
  const longest = tasks.reduce((most, { fields }) => Math.max(most, Number(fields.deadline ?? 0)), horizon);
  for (const { fields } of tasks) if (fields.period === Infinity) fields.period = longest;
  if (/^(P_)?RM(_mono)?$/.test(policy)) {
    // SimSo's RM goes by the written period, even that of a sporadic task.
    importer.ranksTasks = true;
    const priorities = deadlineMonotonic(released.map(({ attributes }) => Number(attributes.period ?? 0)));
    for (const [index, { fields }] of tasks.entries()) fields.priority = priorities[index];
  }
  const left_out = root.attributes.left_out ? [readValue(root.attributes.left_out)].flat() : undefined;
  return [importer.source(root.place, { unit: 'ms', cpus: processors.length || 1, horizon, left_out }, tasks)];
}

function readPolicy(root: Element, importer: Importer): string {
  const scheduler = childNamed(root, 'sched');
  if (!scheduler) return '';
  const { attributes, place } = scheduler;
  const policy = (attributes.class || attributes.className || '').replace(/\.py$/, '').replace(/^.*[./\\]/s, '');
  importer.assume(place, `the scheduler (${policy}) is no part of a task set; choose it with the policy or test`);
  if (policy.startsWith('P_'))
    importer.assume(root.place, `${policy} partitions the tasks itself; add a transform such as first-fit`);
  return policy;
}

function readMachine(root: Element, processors: readonly Element[], importer: Importer): Machine {
  const { use_wcet = 'yes', etm = ['yes', 'true'].includes(use_wcet) ? 'wcet' : 'cache' } = root.attributes;
  if (!['wcet', 'acet'].includes(etm))
    importer.lose(root.place, `the execution-time model ${etm} is left out; every job takes its WCET`);
  const cyclesPerMs = numberIn(root, 'cycles_per_ms', importer) ?? 1e6;
  if (!Number.isInteger(cyclesPerMs) || cyclesPerMs < 1)
    importer.fail(root.place, `cycles_per_ms: expected a whole number above 0, got ${cyclesPerMs}`);
  const speeds = processors.map((processor) => numberIn(processor, 'speed', importer) ?? 1);
  const speed = speeds.length > 0 ? Math.min(...speeds) : 1;
  const { place } = processors[speeds.indexOf(speed)] ?? root;
  if (speed <= 0) importer.fail(place, `speed: expected a number above 0, got ${speed}`);
  if (speeds.some((each) => each !== speed))
    importer.assume(place, `the processors' speeds differ; each is taken to be the slowest, ${speed}`);
  if (speed !== 1) importer.assume(place, `execution times are divided by the speed, ${speed}`);
  return { cyclesPerMs, speed, etm };
}

function isReleased({ attributes, place }: Element, importer: Importer): boolean {
  const type = attributes.task_type ?? (attributes.periodic === 'no' ? 'APeriodic' : 'Periodic');
  if (type === 'APeriodic') importer.lose(place, `the aperiodic task ${attributes.name} is left out`);
  if (attributes.followed_by)
    importer.lose(place, `followed_by is left out, and with it the jobs that ${attributes.name} releases`);
  return type !== 'APeriodic';
}

function readTask(element: Element, { cyclesPerMs, speed, etm }: Machine, importer: Importer): ImportedTask {
  const { attributes, place } = element;
  const parse = (text: string | undefined, name: string): number | undefined => {
    // Python prints up to 17 digits, and those beyond a cycle do not count.
    const written = text?.trim() && Number.isFinite(Number(text)) ? Number(text) : importer.number(text, name, place);
    if (written === undefined || written < 0) return written;
    const ms = inWholeCycles(written, cyclesPerMs);
    if (written - ms > NANOSECOND)
      importer.assume(place, `times are cut to whole cycles, ${cyclesPerMs} in a ms, as in SimSo`);
    return ms;
  };
  const time = (name: string): number | undefined => parse(attributes[name], name);
  const slowed = (ms: number, jobs = 1): number => {
    const cycles = Math.ceil(Number(((ms * cyclesPerMs) / speed).toPrecision(14))) * jobs;
    return speed === 1 && jobs === 1 ? ms : Number((cycles / cyclesPerMs).toFixed(9));
  };
  if (attributes.abort_on_miss !== 'no')
    importer.assume(place, 'abort_on_miss is no part of a task set; simulate with late=abort to match it');
  const isSporadic = attributes.task_type === 'Sporadic';
  const dates = new Map<number, number>();
  for (const text of isSporadic ? (attributes.list_activation_dates ?? '').split(',') : []) {
    const date = parse(text, 'list_activation_dates');
    if (date !== undefined) dates.set(date, (dates.get(date) ?? 0) + 1);
  }
  const together = [...dates.values()].reduce((a, b) => Math.max(a, b), 1);
  if (together > 1)
    importer.assume(
      place,
      `${attributes.name} has ${together} jobs at one date, so each date gets ${together} times its WCET`,
    );
  if (isSporadic && dates.size === 0)
    importer.assume(place, `the sporadic task ${attributes.name} lists no dates, so SimSo never releases it`);
  const arrivals = [...dates.keys()].sort((a, b) => a - b);
  const wcet = time('WCET');
  const fields = {
    name: attributes.name,
    wcet: wcet && slowed(wcet, together),
    deadline: time('deadline'),
    priority: numberIn(element, 'priority', importer),
    ...(isSporadic
      ? { period: dates.size === 0 ? time('period') || Infinity : leastGap(arrivals), arrivals }
      : { period: time('period'), offset: time('activationDate') }),
    ...(etm === 'acet' && {
      execution: {
        distribution: 'normal',
        mean: slowed(time('ACET') ?? 0, together),
        stddev: slowed(time('et_stddev') ?? 0),
      },
    }),
  };
  return { fields, place };
}
