import { InputError } from '../../model/errors.ts';
import { accessesOf } from '../../model/task-set/body.ts';
import type { Task } from '../../model/task-set/task-set.ts';

type Ceilings = Map<string, number>;

/** Per resource, the highest priority among the tasks that reach it, at any depth. */
export function ceilingsOf(tasks: readonly Task[]): Ceilings {
  const ceilings: Ceilings = new Map();
  for (const task of tasks) {
    for (const { resource } of accessesOf(task))
      ceilings.set(resource, Math.max(task.priority, ceilings.get(resource) ?? -Infinity));
  }
  return ceilings;
}

/** Each resource takes the ceilings of those nested in it (Section 4.3 of Garrido, Zhao, Burns and Wellings, 2017). */
export function raisedCeilings(tasks: readonly Task[]): Ceilings {
  return spread(
    ceilingsOf(tasks),
    nestings(tasks).map(([outer, inner]) => [inner, outer]),
  );
}

/** The highest priority that a holder can inherit: one who waits for an outer resource waits for the inner ones too. */
export function inheritableCeilings(tasks: readonly Task[]): Ceilings {
  return spread(ceilingsOf(tasks), nestings(tasks));
}

/** Refuses resources that are nested in a cycle, as that can deadlock. */
export function requireLockOrder(tasks: readonly Task[], test: string): void {
  let edges = nestings(tasks);
  for (let before = Infinity; edges.length < before; ) {
    before = edges.length;
    const [outers, inners] = [0, 1].map((end) => new Set(edges.map((edge) => edge[end])));
    edges = edges.filter(([outer, inner]) => inners.has(outer) && outers.has(inner));
  }
  if (edges.length === 0) return;
  const cycle = [...new Set(edges.map(([outer, inner]) => `${inner} in ${outer}`))].join(', ');
  throw new InputError(
    `resources are nested in a cycle (${cycle}), which can deadlock; ${test} needs them nested in one order`,
  );
}

/** Pairs of a resource and one directly inside it. */
function nestings(tasks: readonly Task[]): string[][] {
  return tasks.flatMap(accessesOf).flatMap(({ outer, resource }) => (outer === null ? [] : [[outer, resource]]));
}

function spread(ceilings: Ceilings, edges: readonly string[][]): Ceilings {
  for (let changed = true; changed; ) {
    changed = false;
    for (const [from, to] of edges) {
      const ceiling = ceilings.get(from) as number;
      changed ||= ceiling > (ceilings.get(to) as number);
      ceilings.set(to, Math.max(ceiling, ceilings.get(to) as number));
    }
  }
  return ceilings;
}
