import type { Trace } from '../../model/trace.ts';

const NANOSECONDS = { ns: 1, us: 1e3, ms: 1e6, s: 1e9, tick: 1e3 };
const [CPUS, TASKS] = [1, 2];

/** The Trace Event format, which Perfetto opens: a track per CPU, and one per task. A tick shows as a microsecond. */
export function chromeTrace({ set, slices, events }: Trace): object {
  const nanoseconds = (steps: number): number => Math.round(set.inUnit(steps) * NANOSECONDS[set.unit]);
  const naming = (name: string, pid: number, tid?: number): object => ({
    ph: 'M',
    name: tid ? 'thread_name' : 'process_name',
    pid,
    tid,
    args: { name },
  });
  const tracks = [
    naming('CPUs', CPUS),
    naming('Tasks', TASKS),
    ...Array.from({ length: set.cpus }, (_, cpu) => naming(`CPU ${cpu}`, CPUS, cpu + 1)),
    // Perfetto wants thread numbers to be unique across processes.
    ...set.tasks.map(({ name }, task) => naming(name, TASKS, set.cpus + task + 1)),
  ];
  const spans = slices.flatMap(({ activity, task, job, cpu, resource, start, end }) => {
    const [ts, dur] = [nanoseconds(start), nanoseconds(end) - nanoseconds(start)].map(microseconds);
    const span = { ph: 'X', cat: activity, ts, dur, args: { job, cpu, resource } };
    const doing = resource === null ? activity : `${activity} ${resource}`;
    const name =
      task === null ? activity : activity === 'running' ? set.tasks[task].name : `${set.tasks[task].name}: ${doing}`;
    // Spans on one track must not overlap: a helper shares its CPU, and a reserved job runs elsewhere.
    const onCpu = cpu === null || activity === 'helping' ? [] : [{ ...span, name, pid: CPUS, tid: cpu + 1 }];
    const onTask =
      task === null || activity === 'reserved' ? [] : [{ ...span, name: doing, pid: TASKS, tid: set.cpus + task + 1 }];
    return [...onCpu, ...onTask];
  });
  const instants = events
    .filter(({ kind }) => kind !== 'rank')
    .map(({ kind, time: at, task, job, resource }) => ({
      ph: 'i',
      s: 't',
      name: kind,
      ts: microseconds(nanoseconds(at)),
      pid: TASKS,
      tid: set.cpus + task + 1,
      args: { job, resource },
    }));
  return { displayTimeUnit: 'ns', traceEvents: [...tracks, ...spans, ...instants] };
}

/**
 * Perfetto multiplies by 1,000 and cuts, and drops a span that then overlaps the one before. So where the product
 * would fall just short of the nanosecond, as that of 515.309 does, this gives a number just above.
 */
function microseconds(nanoseconds: number): number {
  const nearest = nanoseconds / 1000;
  return nearest * 1000 < nanoseconds ? nearest * (1 + Number.EPSILON) : nearest;
}
