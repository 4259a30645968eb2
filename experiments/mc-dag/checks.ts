import { stats } from 'schedlab';
import type { McDag } from './dag.ts';
import { endOf, type Table, timeWithin } from './list-schedule.ts';
import type { Tables } from './tables.ts';

export function fits({ deadline }: McDag, table: Table): boolean {
  return table.every((intervals) => intervals.every(([start, end]) => start >= 0 && end <= deadline));
}

/**
 * The authors' program only asks, as each slot starts, whether the work left exceeds the capacity left. The last slot is
 * the hardest such test, and it passes work that then has to run in sequence.
 */
export function fitsLeniently({ cores, deadline }: McDag, table: Table): boolean {
  return stats.sum(table.map((intervals) => timeWithin(intervals, deadline - 1, Infinity))) <= cores;
}

/** Eq. 1 of Medina et al. (2017), which is necessary for safety but not enough. */
export function meetsEquation1({ tasks, deadline }: McDag, { lo }: Tables): boolean {
  return tasks.every(({ isHi, cLo, cHi }, task) => !isHi || endOf(lo[task]) + cHi - cLo <= deadline);
}

/**
 * Describes a switch after which a HI task cannot get its C(HI), if there is one. The system switches when a task has
 * used up its C(LO) without ending, and goes on in the HI table from the same instant. Both tables must fit.
 */
export function findUnsafeSwitch({ tasks, deadline }: McDag, { lo, hi }: Tables): string | undefined {
  for (const [cause, { name, cLo, cHi }] of tasks.entries()) {
    if (cHi <= cLo) continue;
    const at = endOf(lo[cause]);
    for (const [index, task] of tasks.entries()) {
      if (!task.isHi || endOf(lo[index]) < at) continue;
      const short = task.cHi - timeWithin(lo[index], 0, at) - timeWithin(hi[index], at, deadline);
      if (short > 0) return `if ${name} overruns at ${at}, ${task.name} is ${short} short of its C(HI)`;
    }
  }
  return undefined;
}
