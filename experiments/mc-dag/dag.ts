import { InputError, parseWith, suggest, z } from 'schedlab';
import {
  coreCount,
  type McTask,
  MOST_TASKS,
  mcTaskSchema,
  TOO_MANY_TASKS,
  toMcTasks,
  wholeTime,
} from '../common/mixed-criticality/task.ts';

export const MC_DAG = 'mc-dag';

/** For each task, the indices of some others. */
export type Links = readonly (readonly number[])[];

export interface Graph {
  readonly predecessors: Links;
  readonly successors: Links;
  /** Every task comes after its predecessors. */
  readonly order: readonly number[];
}

/** Tasks with precedence constraints and one deadline. No edge runs from a LO task to a HI task. */
export interface McDag extends Graph {
  readonly name?: string;
  readonly cores: number;
  readonly deadline: number;
  readonly tasks: readonly McTask[];
}

const schema = z.strictObject({
  name: z.string().optional(),
  cores: coreCount,
  deadline: wholeTime,
  tasks: z.array(mcTaskSchema).min(1).max(MOST_TASKS, TOO_MANY_TASKS),
  edges: z.array(z.tuple([z.string(), z.string()])).default([]),
});

export function parseMcDag(value: unknown): McDag {
  const { tasks: written, edges, ...rest } = parseWith(schema, value);
  const tasks = toMcTasks(written);
  const indices = new Map(tasks.map(({ name }, index) => [name, index]));
  const predecessors = tasks.map((): number[] => []);
  for (const [at, edge] of edges.entries()) {
    const [from, to] = edge.map((name, end) => {
      const index = indices.get(name);
      if (index !== undefined) return index;
      throw new InputError(`no task is named ${name}; ${suggest(name, [...indices.keys()])}`, ['edges', at, end]);
    });
    if (!tasks[from].isHi && tasks[to].isHi) {
      const message = `an edge from LO task ${edge[0]} to HI task ${edge[1]}; HI mode drops LO tasks, so no HI task may wait for one`;
      throw new InputError(message, ['edges', at]);
    }
    if (!predecessors[to].includes(from)) predecessors[to].push(from);
  }
  const graph = graphOf(predecessors);
  if (graph.order.length < tasks.length) {
    const cycle = findCycle(graph).map((index) => tasks[index].name);
    const at = edges.findIndex(([from, to]) => from === cycle.at(-2) && to === cycle.at(-1));
    throw new InputError(`the edges form a cycle, ${cycle.join(' -> ')}; remove one of them`, ['edges', at]);
  }
  return { ...rest, tasks, ...graph };
}

/** Tasks on or after a cycle are missing from the order. */
export function graphOf(predecessors: Links): Graph {
  const successors = predecessors.map((): number[] => []);
  const waiting = predecessors.map(({ length }) => length);
  const order: number[] = [];
  for (let task = 0; task < predecessors.length; task++) {
    for (const earlier of predecessors[task]) successors[earlier].push(task);
    if (waiting[task] === 0) order.push(task);
  }
  for (const task of order) for (const next of successors[task]) if (--waiting[next] === 0) order.push(next);
  return { predecessors, successors, order };
}

export function reversed({ predecessors, successors, order }: Graph): Graph {
  return { predecessors: successors, successors: predecessors, order: order.toReversed() };
}

/** Each task that is not in the order has such a predecessor, so walking back through those must come round. */
function findCycle({ predecessors, order }: Graph): number[] {
  const ordered = new Set(order);
  const walk: number[] = [];
  let task = predecessors.findIndex((_, index) => !ordered.has(index));
  while (!walk.includes(task)) {
    walk.push(task);
    task = predecessors[task].find((earlier) => !ordered.has(earlier)) as number;
  }
  return [...walk.slice(walk.indexOf(task)), task].reverse();
}
