import { bodyOf, isSection, lengthOf } from '../../../model/task-set/body.ts';
import { partitions } from '../../../model/task-set/features.ts';
import type { TaskSet } from '../../../model/task-set/task-set.ts';

export const NO_RESOURCE = -1;
/** A CPU's tasks have the levels from 1, the most urgent first. Each is a bit of one word, and so is each CPU. */
export const LEVELS = 32;
/** Of tasks, and of resources. */
export const MOST = LEVELS * LEVELS;
const MOST_SEGMENTS = 1 << 16;

/** A partitioned set with flat sections. A segment is a section, or a stretch outside any. */
export const SEGMENTS = {
  // Per task. Its segments are those from its first to the next task's.
  homes: new Int32Array(MOST),
  levels: new Int32Array(MOST),
  firsts: new Int32Array(MOST + 1),
  /** The task at cpu * LEVELS + level. */
  tasksByLevel: new Int32Array(MOST),
  // Per segment.
  lengths: new Float64Array(MOST_SEGMENTS),
  resources: new Int32Array(MOST_SEGMENTS),
  ceilings: new Int32Array(MOST_SEGMENTS),
  /** 1 for a section that has work of the same job before and after it. */
  passable: new Uint8Array(MOST_SEGMENTS + 1),
};

export function fitsSegments(set: TaskSet): boolean {
  const isDistinct = (tasks: number[]): boolean =>
    new Set(tasks.map((at) => set.tasks[at].priority)).size === tasks.length;
  const segments = set.tasks.reduce((sum, task) => sum + bodyOf(task).length, 0);
  const resources = new Set(set.tasks.flatMap(({ sections }) => sections.map(({ resource }) => resource)));
  return (
    set.cpus <= LEVELS &&
    segments <= MOST_SEGMENTS &&
    resources.size <= MOST &&
    partitions(set).every((tasks) => tasks.length < LEVELS && isDistinct(tasks))
  );
}

/** With `pinsGlobal`, a resource of several CPUs has the ceiling 0, which is above every task. */
export function layOut(set: TaskSet, pinsGlobal: boolean, scale: number): void {
  const { tasks } = set;
  const { homes, levels, firsts, tasksByLevel, lengths, resources, ceilings, passable } = SEGMENTS;
  const known = new Map<string, { index: number; ceilings: Map<number, number> }>();
  for (const [cpu, indices] of partitions(set).entries()) {
    for (const [rank, task] of indices.sort((a, b) => tasks[b].priority - tasks[a].priority).entries()) {
      homes[task] = cpu;
      levels[task] = rank + 1;
      tasksByLevel[cpu * LEVELS + rank + 1] = task;
      for (const { resource } of tasks[task].sections) {
        const entry = known.get(resource) ?? { index: known.size, ceilings: new Map() };
        if (!entry.ceilings.has(cpu)) entry.ceilings.set(cpu, rank + 1);
        known.set(resource, entry);
      }
    }
  }
  let segment = 0;
  for (const [index, task] of tasks.entries()) {
    const body = bodyOf(task);
    for (const [at, step] of body.entries()) {
      const entry = isSection(step) ? known.get(step.resource) : undefined;
      const isPinned = !entry || (pinsGlobal && entry.ceilings.size > 1);
      passable[segment] = Number(
        isSection(step) && typeof body[at - 1] === 'number' && typeof body[at + 1] === 'number',
      );
      lengths[segment] = lengthOf([step]) * scale;
      resources[segment] = entry?.index ?? NO_RESOURCE;
      ceilings[segment++] = isPinned ? 0 : (entry.ceilings.get(homes[index]) as number);
    }
    firsts[index + 1] = segment;
  }
  passable[segment] = 0;
}
