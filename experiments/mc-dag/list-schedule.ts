import type { Graph } from './dag.ts';

/** From its start up to, but not including, its end. */
export type Interval = [start: number, end: number];

/** When each task runs, in order of time. */
export type Table = readonly (readonly Interval[])[];

interface Dispatching {
  readonly promotedAt?: readonly number[];
  readonly preemptive?: boolean;
}

/** A task's own work plus the largest level among its successors. */
export function levelsOf({ successors, order }: Graph, work: readonly number[]): number[] {
  const levels = [...work];
  for (let at = order.length - 1; at >= 0; at--) {
    const task = order[at];
    for (const next of successors[task]) levels[task] = Math.max(levels[task], work[task] + levels[next]);
  }
  return levels;
}

/**
 * List scheduling from time 0 until all work is done. Promoted tasks go first, then the highest priority, then the
 * first in the list. Tasks without work are left out. The choice changes only when a task ends or is promoted,
 * so time jumps between those events, with the same result as going slot by slot.
 */
export function listSchedule(
  { predecessors, successors }: Graph,
  cores: number,
  work: readonly number[],
  priority: readonly number[],
  { promotedAt = work.map(() => Infinity), preemptive = true }: Dispatching = {},
): Table {
  const table = work.map((): Interval[] => []);
  const left = [...work];
  const waiting = predecessors.map((tasks) => tasks.reduce((count, task) => count + Number(work[task] > 0), 0));
  let ready = [...work.keys()].filter((task) => work[task] > 0 && waiting[task] === 0);
  let now = 0;
  const keepsCore = (task: number): number => Number(!preemptive && left[task] < work[task]);
  const byUrgency = (a: number, b: number): number =>
    keepsCore(b) - keepsCore(a) ||
    Number(promotedAt[b] <= now) - Number(promotedAt[a] <= now) ||
    priority[b] - priority[a] ||
    a - b;
  while (ready.length > 0) {
    if (ready.length > cores) ready.sort(byUrgency);
    const running = ready.slice(0, cores);
    let until = Infinity;
    for (const task of running) until = Math.min(until, now + left[task]);
    for (const task of ready) if (promotedAt[task] > now) until = Math.min(until, promotedAt[task]);
    for (const task of running) {
      const last = table[task].at(-1);
      if (last?.[1] === now) last[1] = until;
      else table[task].push([now, until]);
      left[task] -= until - now;
      if (left[task] > 0) continue;
      for (const next of successors[task]) if (--waiting[next] === 0) ready.push(next);
    }
    ready = ready.filter((task) => left[task] > 0);
    now = until;
  }
  return table;
}

/** Highest level first (HLFET), for one mode alone. */
export function highestLevelFirst(graph: Graph, cores: number, work: readonly number[]): Table {
  return listSchedule(graph, cores, work, levelsOf(graph, work));
}

export function timeWithin(intervals: readonly Interval[], from: number, to: number): number {
  return intervals.reduce((total, [start, end]) => total + Math.max(0, Math.min(end, to) - Math.max(start, from)), 0);
}

export function endOf(intervals: readonly Interval[]): number {
  return intervals.at(-1)?.[1] ?? 0;
}
