import { stringify } from 'csv-stringify/sync';
import type { Warn } from '../errors.ts';
import { InputError } from '../errors.ts';
import type { Task, TaskSet } from '../task-set/task-set.ts';
import { warnOfLeftOut } from './left-out.ts';

type Cell = string | number | boolean | null;

/** A spreadsheet runs text that starts like a formula; the apostrophe keeps it text. */
export function spreadsheetText(text: string): string {
  return /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
}

export function writeCsv(sets: readonly TaskSet[], warn: Warn): string {
  const [{ unit }] = sets;
  if (sets.some((set) => set.unit !== unit))
    throw new InputError('the sets have different units, and a CSV header has one; convert them one at a time');
  warnOfLeftOut(
    sets,
    'CSV',
    ['sections', 'listed arrivals', 'random arrivals', 'random execution times', 'a horizon'],
    warn,
  );
  const names = sets.map(({ name }) => name);
  const areDistinct = !names.includes(null) && new Set(names).size === names.length;
  if (!areDistinct && names.some((name) => name !== null))
    warn("the sets' names are not all there and distinct, so the sets are numbered");
  const rows = sets.flatMap((set, index) =>
    set.tasks.map((task) =>
      rowOf(set, task, areDistinct ? String(set.name) : sets.length > 1 ? String(index + 1) : null),
    ),
  );
  const headers = Object.keys(rows[0]).filter((header) => rows.some((row) => row[header] !== null));
  const toText = (cell: Cell): string => (typeof cell === 'string' ? spreadsheetText(cell) : String(cell ?? ''));
  return stringify([headers, ...rows.map((row) => headers.map((header) => toText(row[header])))]);
}

function rowOf(set: TaskSet, task: Task, setName: string | null): Record<string, Cell> {
  const times = (
    ...fields: ('wcet' | 'period' | 'deadline' | 'offset' | 'jitter' | 'blocking')[]
  ): Record<string, Cell> =>
    Object.fromEntries(
      fields.map((field) => [set.unit === 'tick' ? field : `${field} (${set.unit})`, set.inUnit(task[field]) || null]),
    );
  return {
    set: setName,
    name: task.name,
    ...times('wcet', 'period', 'deadline'),
    priority: task.priority,
    cpus: set.cpus > 1 ? set.cpus : null,
    cpu: set.cpus > 1 ? task.cpu : null,
    ...times('offset', 'jitter', 'blocking'),
    preemptive: task.preemptive ? null : false,
  };
}
