import type { McDag } from './dag.ts';
import { levelsOf, type Table } from './list-schedule.ts';
import { type Tables, workOf } from './tables.ts';

export function levelRows(dag: McDag): string {
  const work = workOf(dag);
  const [lo, hi] = [levelsOf(dag, work.lo), levelsOf(dag, work.hi)];
  return JSON.stringify(dag.tasks.map(({ name, isHi }, at) => ({ task: name, lo: lo[at], hi: isHi ? hi[at] : null })));
}

export function sliceRows(dag: McDag, { lo, hi }: Tables): string {
  return JSON.stringify([...onCores(dag, lo, 'LO'), ...onCores(dag, hi, 'HI')]);
}

/** Gives each interval the first core that is free, counting from 1. */
function onCores({ tasks }: McDag, table: Table, mode: string): object[] {
  const freeAt: number[] = [];
  return table
    .flatMap((intervals, at) => intervals.map(([start, finish]) => ({ task: tasks[at], start, finish })))
    .sort((a, b) => a.start - b.start)
    .map(({ task, start, finish }) => {
      const free = freeAt.findIndex((time) => time <= start);
      const core = free < 0 ? freeAt.length : free;
      freeAt[core] = finish;
      return { mode, task: task.name, criticality: task.isHi ? 'HI' : 'LO', core: core + 1, start, finish };
    });
}
