import type { Place } from '../errors.ts';
import type { Step } from '../task-set/body.ts';
import type { ProtocolName } from '../task-set/task-set.ts';
import { constantOf, membersOf, numberOf, textOf } from './cheddar-xml.ts';
import type { ImportedTask, Importer } from './importer.ts';
import type { Element } from './xml.ts';

/** A task holds the resource from `start` to `end` of its execution, counted from 0. */
interface Use {
  readonly task: string;
  readonly resource: string;
  readonly start: number;
  readonly end: number;
  readonly place: Place;
}

/** From the weakest. */
const PROTOCOLS = new Map<string, ProtocolName>([
  ['NO_PROTOCOL', 'none'],
  ['PRIORITY_INHERITANCE_PROTOCOL', 'pip'],
  ['PRIORITY_CEILING_PROTOCOL', 'ipcp'],
  ['IMMEDIATE_PRIORITY_CEILING_PROTOCOL', 'ipcp'],
]);

/** Gives the tasks their sections, and returns the protocol if there are any. */
export function applyResources(
  root: Element,
  tasks: readonly ImportedTask[],
  importer: Importer,
): ProtocolName | undefined {
  const known = new Set(membersOf(root, 'tasks').map((task) => textOf(task, 'name')));
  const uses: Use[] = [];
  const protocols = new Set<ProtocolName>();
  const resources = membersOf(root, 'resources');
  for (const resource of resources) {
    const own = usesOf(resource, importer);
    for (const { task, place } of own) if (!known.has(task)) importer.fail(place, `no task is named ${task}`);
    const users = tasks.filter(({ fields }) => own.some(({ task }) => task === fields.name));
    if (users.length === 0) continue;
    uses.push(...own);
    const protocol = protocolOf(resource, importer);
    if (protocol === 'ipcp') checkCeiling(resource, users, tasks, importer);
    protocols.add(protocol);
  }
  for (const { fields } of tasks) {
    const own = uses.filter(({ task }) => task === fields.name);
    if (own.length > 0) fields.body = bodyFrom(own, Number(fields.wcet), importer);
  }
  const weakest = [...PROTOCOLS.values()].find((protocol) => protocols.has(protocol));
  if (protocols.size > 1)
    importer.lose(resources[0].place, `the resources' protocols differ, and all but ${weakest} are left out`);
  return weakest;
}

function usesOf(resource: Element, importer: Importer): Use[] {
  const use = (task: string | undefined, first: number, last: number, place: Place): Use => {
    if (!task || !(first >= 1 && last >= first))
      importer.fail(place, 'a section needs a task, and the first and last unit of its capacity, counted from 1');
    const name = textOf(resource, 'name') ?? importer.fail(resource.place, 'this resource has no name');
    return { task, resource: name, start: first - 1, end: last, place };
  };
  const uses = membersOf(resource, 'resource_used_by').map(({ text, place }) => {
    const words = text.split(/\s+/);
    return use(words.slice(0, -2).join(' '), Number(words.at(-2)), Number(words.at(-1)), place);
  });
  let task: string | undefined;
  for (const child of membersOf(resource, 'critical_sections')) {
    const unit = (name: string): number => Number(numberOf(child, name, importer));
    if (child.name === 'task_name') task = child.text;
    else uses.push(use(textOf(child, 'task_name') ?? task, unit('task_begin'), unit('task_end'), child.place));
  }
  return uses;
}

function protocolOf(resource: Element, importer: Importer): ProtocolName {
  const { place } = resource;
  const name = textOf(resource, 'name');
  const state = numberOf(resource, 'state', importer) ?? 1;
  if (state < 1) importer.lose(place, `the wait for ${name}, which starts with a state of ${state}, is left out`);
  if (state > 1) importer.assume(place, `${name} admits ${state} tasks at once, and is taken to admit one`);
  const written = constantOf(resource, 'protocol') ?? 'NO_PROTOCOL';
  if (!PROTOCOLS.has(written)) importer.lose(place, `the protocol of ${name} (${written}) is left out`);
  return PROTOCOLS.get(written) ?? 'none';
}

/** A ceiling set by hand matters if it is too low, or if it keeps out a task that ours lets in. */
function checkCeiling(
  resource: Element,
  users: readonly ImportedTask[],
  tasks: readonly ImportedTask[],
  importer: Importer,
): void {
  const written = numberOf(resource, 'priority', importer);
  if (written === undefined || constantOf(resource, 'priority_assignment') !== 'MANUAL_ASSIGNMENT') return;
  const priority = ({ fields }: ImportedTask): number => Number(fields.priority);
  const ceiling = Math.max(...users.map(priority));
  const neighbours = tasks.filter(({ fields }) => users.some((user) => user.fields.cpu === fields.cpu));
  const message = `the ceiling of ${textOf(resource, 'name')}, ${written}, is left out; it is its users' highest priority`;
  if (written < ceiling || neighbours.some((task) => priority(task) > ceiling && priority(task) <= written))
    importer.lose(resource.place, message);
}

function bodyFrom(uses: readonly Use[], capacity: number, importer: Importer): Step[] {
  for (const { task, end, place } of uses)
    if (end > capacity)
      importer.fail(place, `this section ends at unit ${end}, and ${task} has a capacity of ${capacity}`);
  const stepsIn = (sorted: readonly Use[], from: number, to: number): Step[] => {
    const steps: Step[] = [];
    let time = from;
    for (let index = 0; index < sorted.length; ) {
      const outer = sorted[index++];
      const inner: Use[] = [];
      let { end } = outer;
      for (; index < sorted.length && sorted[index].start < end; index++) {
        end = Math.max(end, sorted[index].end);
        if (sorted[index].resource !== outer.resource) inner.push(sorted[index]);
      }
      if (end > outer.end)
        importer.assume(outer.place, `sections must nest, so ${outer.task} holds ${outer.resource} until unit ${end}`);
      steps.push(outer.start - time, { resource: outer.resource, body: stepsIn(inner, outer.start, end) });
      time = end;
    }
    return [...steps, to - time].filter((step) => step !== 0);
  };
  return stepsIn(
    [...uses].sort((a, b) => a.start - b.start || b.end - a.end),
    0,
    capacity,
  );
}
