import type { Place } from '../errors.ts';
import type { Importer } from './importer.ts';
import { type Entry, find, integer, microseconds } from './rt-app-json.ts';

export type Event = { readonly place: Place } & (
  | { readonly kind: 'run' | 'sleep'; readonly length: number }
  | { readonly kind: 'timer'; readonly length: number; readonly ref?: string; readonly isAbsolute: boolean }
  | { readonly kind: 'lock' | 'unlock'; readonly resource: string }
  | { readonly kind: 'wait' | 'yield' }
);

export interface Phase {
  readonly name: string;
  /** Infinity for a phase that is never left. */
  readonly loop: number;
  readonly events: readonly Event[];
  readonly entries: readonly Entry[];
}

const SETTING = /^(instance|loop|delay|phases|policy|priority|cpus|dl-(runtime|period|deadline)|period|deadline)$/;
const WAIT = /^(suspend|wait|sem_wait|sync|barrier)/;
/** These take no time. The thread that waits for them is where load is lost. */
const WAKE = /^(resume|signal|broad|sem_post)/;
const UNKNOWN_LOAD = /^(mem(?!bind)|iorun|fork)/;
const FULL_CAPACITY = 1024;

/** The phases that the thread reaches. A thread that has none is one. */
export function phasesOf(thread: Entry, importer: Importer): Phase[] {
  const { key: name, entries } = thread;
  const old = readOldSyntax(thread, importer);
  if (old) return [{ name, loop: 1, events: old, entries: [] }];
  const read = (each: readonly Entry[]): Event[] => each.flatMap((entry) => readEvent(entry, name, importer));
  const own = read(entries);
  const written = find(entries, 'phases')?.entries ?? [];
  if (written.length === 0) return [{ name, loop: 1, events: own, entries: [] }];
  if (own.length > 0)
    importer.assume(own[0].place, `rt-app runs only the phases of ${name}, not the events beside them`);
  const phases = written.map(({ key, entries }) => {
    const loop = integer(find(entries, 'loop'), importer) ?? 1;
    return { name: key, loop: loop > 0 ? loop : Infinity, events: read(entries), entries };
  });
  return phases.slice(0, phases.findIndex(({ loop }) => loop === Infinity) + 1 || undefined);
}

export function hasOldSyntax({ entries }: Entry): boolean {
  return entries.some(({ key }) => ['exec', 'lock_order', 'resources'].includes(key));
}

function readOldSyntax(thread: Entry, importer: Importer): Event[] | undefined {
  if (!hasOldSyntax(thread)) return undefined;
  const { entries, place } = thread;
  const [exec, period] = [find(entries, 'exec'), find(entries, 'period')];
  const isEmpty = (value: unknown): boolean => ['[]', '{}'].includes(JSON.stringify(value));
  const unread = entries.find(
    ({ key, value }) => !isEmpty(value) && key !== 'exec' && (key === 'phases' || !SETTING.test(key)),
  );
  if (unread || !exec || !period)
    importer.fail(
      unread?.place ?? place,
      `${unread?.key ?? thread.key}: of rt-app's old syntax, from before 2014, only exec with period and deadline is read; ` +
        'write the thread with run, lock, unlock and timer events',
    );
  return [
    { kind: 'run', length: microseconds(exec, importer), place },
    { kind: 'timer', length: microseconds(period, importer), isAbsolute: true, place },
  ];
}

// rt-app knows an event by how its key begins, so that run1 and run2 can both be there.
function readEvent(entry: Entry, thread: string, importer: Importer): Event[] {
  const { key, value, entries, place } = entry;
  const name = key.replace(/\d+$/, '');
  if (SETTING.test(key) || WAKE.test(key)) return [];
  for (const kind of ['run', 'sleep'] as const)
    if (key.startsWith(kind)) return value === 0 ? [] : [{ kind, length: microseconds(entry, importer), place }];
  for (const kind of ['lock', 'unlock'] as const)
    if (key.startsWith(kind)) return [{ kind, resource: String(value), place }];
  if (key.startsWith('yield')) return [{ kind: 'yield', place }];
  if (key.startsWith('timer')) {
    const period = find(entries, 'period') ?? importer.fail(place, `${key}: expected an object with ref and period`);
    const length = microseconds(period, importer);
    const ref = find(entries, 'ref')?.value?.toString();
    const isAbsolute = find(entries, 'mode')?.value === 'absolute';
    return length > 0 ? [{ kind: 'timer', length, ref, isAbsolute, place }] : [];
  }
  if (WAIT.test(key)) {
    importer.lose(place, `${name} is left out: ${thread} waits there for another thread`);
    return [{ kind: 'wait', place }];
  }
  if (UNKNOWN_LOAD.test(key)) {
    if (value !== 0) importer.lose(place, `${name} is left out: it is work of unknown length in ${thread}`);
  } else if (key === 'util_max' && Number(value) >= 0 && Number(value) < FULL_CAPACITY)
    importer.lose(place, `util_max is left out: it can slow the CPU under ${thread}`);
  else importer.assume(place, `${name} is left out`);
  return [];
}
