import { type McDag, reversed } from './dag.ts';
import { type Interval, levelsOf, listSchedule, type Table } from './list-schedule.ts';

// Medina, Borde and Pautet, "Directed Acyclic Graph Scheduling for Mixed-Criticality Systems", 2017.

export const METHODS = ['lsai', 'lsai-reversed', 'baruah', 'baruah-one-order'] as const;
export type Method = (typeof METHODS)[number];

/** `lenient` copies the authors' program of January 2017, which accepts incomplete tables. */
export const RULES = ['strict', 'lenient'] as const;
export type Rules = (typeof RULES)[number];

/** Each holds all of its work, so one that does not fit reaches below 0 or past the deadline. */
export interface Tables {
  readonly lo: Table;
  readonly hi: Table;
}

export function workOf({ tasks }: McDag): { lo: number[]; hi: number[] } {
  return { lo: tasks.map(({ cLo }) => cLo), hi: tasks.map(({ cHi }) => cHi) };
}

export function buildTables(dag: McDag, method: Method, rules: Rules): Tables {
  if (method === 'baruah' || method === 'baruah-one-order') return hiTasksFirst(dag, method, rules);
  const work = workOf(dag);
  // Algorithm 2 promotes a HI task from its latest safe activation instant (LSAI): its start in the HI table.
  const hi = asLateAsPossible(dag, work.hi, method);
  return { lo: listSchedule(dag, dag.cores, work.lo, levelsOf(dag, work.lo), { promotedAt: startsOf(hi) }), hi };
}

function startsOf(table: Table): number[] {
  return table.map((intervals) => intervals[0]?.[0] ?? Infinity);
}

/** Algorithm 1. As printed it takes the lowest level first; reversed, the longest path from an entry. */
function asLateAsPossible(dag: McDag, work: readonly number[], method: Method): Table {
  const backwards = reversed(dag);
  const priority = method === 'lsai' ? levelsOf(dag, work).map((level) => -level) : levelsOf(backwards, work);
  return listSchedule(backwards, dag.cores, work, priority).map((intervals) =>
    intervals.map(([start, end]): Interval => [dag.deadline - end, dag.deadline - start]).reverse(),
  );
}

/**
 * The baseline. Under strict rules its HI table has no preemption, and its LO table takes HI tasks in the order in which
 * they start there, which makes the switch safe. The authors' program ranks them by each table's own levels. With one
 * order, they keep their HI levels in both tables.
 */
function hiTasksFirst(dag: McDag, method: Method, rules: Rules): Tables {
  const { cores, tasks } = dag;
  const work = workOf(dag);
  const [loLevels, hiLevels] = [levelsOf(dag, work.lo), levelsOf(dag, work.hi)];
  const byStart = method === 'baruah' && rules === 'strict';
  const hi = listSchedule(dag, cores, work.hi, hiLevels, { preemptive: !byStart });
  const byLevel = method === 'baruah' ? loLevels : hiLevels;
  const ofHiTasks = byStart ? startsOf(hi).map((start) => -start) : byLevel;
  // The authors' program takes LO tasks in the order of the list.
  const ofLoTasks = rules === 'strict' ? loLevels : tasks.map(() => 0);
  const priority = tasks.map(({ isHi }, task) => (isHi ? ofHiTasks : ofLoTasks)[task]);
  const always = tasks.map(({ isHi }) => (isHi ? 0 : Infinity));
  return { lo: listSchedule(dag, cores, work.lo, priority, { promotedAt: always }), hi };
}
