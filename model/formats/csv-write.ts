import { stringify } from 'csv-stringify/sync';
import type { Warn } from '../errors.ts';
import { InputError } from '../errors.ts';
import type { Extra, Task, TaskSet } from '../task-set/task-set.ts';
import { leaveOut } from './left-out.ts';
import { readLabel, readValue } from './table/cells.ts';

type Cell = string | number | boolean | null;

/** A spreadsheet runs text that starts like a formula; the apostrophe keeps it text. */
export function spreadsheetText(text: string): string {
  return /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
}

export function writeCsv(sets: readonly TaskSet[], warn: Warn): string {
  const [{ unit }] = sets;
  if (sets.some((set) => set.unit !== unit))
    throw new InputError('the sets have different units, and a CSV header has one; convert them one at a time');
  const losses = leaveOut(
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
      rowOf(set, task, areDistinct ? String(set.name) : sets.length > 1 ? String(index + 1) : null, losses[index]),
    ),
  );
  const filled = rows.flatMap((row) => Object.keys(row).filter((header) => row[header] !== null));
  const known = new Set(filled);
  const headers = [...new Set([...Object.keys(rows[0]), ...known])].filter((header) => known.has(header));
  const labels = sets.flatMap((set) => [set, ...set.tasks]);
  if (
    labels.some(
      ({ name }) => name !== null && (name.includes('\r') || readLabel(spreadsheetText(name).trim()) !== name),
    )
  )
    warn('left out, as CSV has no place for it: white space around a name, or an apostrophe before it');
  if (labels.some(({ extra }) => !Object.keys(extra).every(fitsHeader)))
    warn(
      'left out, as CSV has no place for it: extra fields whose keys are empty, or have line breaks or white space at the end',
    );
  const toText = (cell: Cell | undefined): string =>
    typeof cell === 'string' ? spreadsheetText(cell) : String(cell ?? '');
  return stringify([headers, ...rows.map((row) => headers.map((header) => toText(row[header])))], {
    quoted_match: /^#/,
  });
}

function rowOf(set: TaskSet, task: Task, setName: string | null, leftOut: readonly string[]): Record<string, Cell> {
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
    priority_order: 'larger-first',
    left_out: leftOut.length > 0 && task === set.tasks[0] ? JSON.stringify(leftOut) : null,
    ...extraCells('extra.', task.extra),
    ...(task === set.tasks[0] && extraCells('set.extra.', set.extra)),
  };
}

function fitsHeader(key: string): boolean {
  return /^.*\S$/.test(key);
}

/** Text stands bare where it reads back as itself. Everything else is JSON. */
function extraCells(prefix: string, extra: Extra): Record<string, Cell> {
  const cells = Object.entries(extra).flatMap(([key, value]) => {
    const isBare = typeof value === 'string' && /^[^\s=+\-@](.*\S)?$/.test(value) && readValue(value) === value;
    return fitsHeader(key) ? [[prefix + key, isBare ? value : JSON.stringify(value)]] : [];
  });
  return Object.fromEntries(cells);
}
