import type { Importer } from './importer.ts';
import type { Phase } from './rt-app-events.ts';
import { type Entry, find, integer, microseconds } from './rt-app-json.ts';

/** The scheduling classes of Linux, from the lowest. */
export const CLASSES = ['idle', 'fair', 'real-time', 'deadline'] as const;

export interface Settings {
  readonly class: (typeof CLASSES)[number];
  /** Of the real-time class. Elsewhere rt-app's `priority` is a nice value, which puts no thread above another. */
  readonly priority?: number;
  /** Of the deadline class. */
  readonly reservation?: { readonly runtime: number; readonly period: number; readonly deadline: number };
  /** Empty if any will do. */
  readonly cpus: readonly number[];
}

const POLICIES = new Map<unknown, Settings['class']>([
  ['SCHED_IDLE', 'idle'],
  ['SCHED_OTHER', 'fair'],
  ['SCHED_BATCH', 'fair'],
  ['SCHED_FIFO', 'real-time'],
  ['SCHED_RR', 'real-time'],
  ['SCHED_DEADLINE', 'deadline'],
]);
const DEFAULT_PRIORITY = 10;

/** Those under which the thread works. A phase's policy and priority last until the next change, and its cpus do not. */
export function settingsOf(
  thread: Entry,
  phases: readonly Phase[],
  defaultPolicy: Entry | undefined,
  importer: Importer,
): Settings {
  const cpus = cpusIn(thread.entries, importer) ?? [];
  const first: Settings = { class: 'fair', cpus };
  let current = changed(
    first,
    [...(defaultPolicy ? [{ ...defaultPolicy, key: 'policy' }] : []), ...thread.entries],
    importer,
  );
  const used = new Map<string, { settings: Settings; phase: string }>();
  for (const { name, entries, events } of phases.at(-1)?.loop === Infinity ? phases : [...phases, ...phases]) {
    current = { ...changed(current, entries, importer), cpus: cpusIn(entries, importer) ?? cpus };
    if (events.some(({ kind }) => kind === 'run'))
      used.set(JSON.stringify(current), { settings: current, phase: name });
  }
  const distinct = [...used.values()];
  if (distinct.length > 1)
    importer.lose(
      thread.place,
      `changes of policy, priority or cpus between the phases of ${thread.key} (${[...new Set(distinct.map(({ phase }) => phase))].join(', ')}) are left out: it keeps the first`,
    );
  return distinct[0]?.settings ?? current;
}

function changed(before: Settings, entries: readonly Entry[], importer: Importer): Settings {
  const policy = find(entries, 'policy');
  const kind = policy
    ? (POLICIES.get(policy.value) ??
      importer.fail(policy.place, `policy: expected one of ${[...POLICIES.keys()].join(', ')}, got ${policy.value}`))
    : before.class;
  const priority = integer(find(entries, 'priority'), importer) ?? (policy ? DEFAULT_PRIORITY : before.priority);
  // The keys without dl- are the older spelling.
  const time = (key: string): number | undefined => {
    const entry = find(entries, `dl-${key}`) ?? find(entries, key);
    return (entry && microseconds(entry, importer)) || undefined;
  };
  const reserve = (): Settings['reservation'] => {
    if (before.reservation && !find(entries, 'dl-runtime')) return before.reservation;
    const runtime = time('runtime') ?? integer(find(entries, 'exec'), importer) ?? 0;
    const period = time('period') ?? runtime;
    return { runtime, period, deadline: time('deadline') ?? period };
  };
  return {
    class: kind,
    priority: kind === 'real-time' ? priority : undefined,
    reservation: kind === 'deadline' ? reserve() : undefined,
    cpus: before.cpus,
  };
}

function cpusIn(entries: readonly Entry[], importer: Importer): number[] | undefined {
  const entry = find(entries, 'cpus');
  if (!entry) return undefined;
  const cpus = [entry.value].flat().map((value) => integer({ ...entry, value }, importer) as number);
  return [...new Set(cpus)].sort((a, b) => a - b);
}
