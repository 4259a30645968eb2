import { z } from 'zod';
import { parseWith } from '../../../../model/checking/validate.ts';
import { hasKeys, type JsonFormat, type TextFormat } from '../format.ts';
import { ImportedRun } from '../imported.ts';
import { figuresOf, type Latencies, latencyValues } from '../latencies.ts';

const schema = z.object({
  start_time: z.string().default(''),
  return_code: z.number().default(0),
  sysinfo: z.object({ nodename: z.string().optional() }).default({}),
  resolution_in_ns: z.coerce.number(),
  thread: z.record(
    z.string().regex(/^\d+$/),
    z.object({ cycles: z.number(), min: z.number(), avg: z.number().nullable(), max: z.number() }),
  ),
});

export const cyclictestJson: JsonFormat = {
  tool: 'cyclictest',
  recognises: (value) => hasKeys(value, 'thread', 'resolution_in_ns'),
  read(value) {
    const { start_time, return_code, sysinfo, resolution_in_ns, thread } = parseWith(schema, value);
    const started = Date.parse(start_time);
    const run = new ImportedRun({
      date: Number.isNaN(started) ? undefined : new Date(started).toISOString(),
      machine: sysinfo.nodename ? { host: sysinfo.nodename } : {},
      tools: { imported_from: this.tool },
    });
    for (const [index, each] of Object.entries(thread)) {
      if (return_code === 0) addThread(run, Number(index), each, resolution_in_ns ? 'ns' : 'us', each.cycles > 0);
      else run.fail('cyclictest', { thread: Number(index) }, `exited with status ${return_code}`);
    }
    return [run];
  },
};

const SUMMARY = /^T: *(\d+) \(.*? C: *(\d+) Min: *(-?\d+) Act:( *-?\d+) Avg:( *-?\d+) Max: *(-?\d+)/gm;
const FOOTER = /^# Min Latencies:(.*)\n+# Avg Latencies:(.*)\n+# Max Latencies:(.*)/gm;

export const cyclictestText: TextFormat = {
  tool: 'cyclictest',
  mark: /^# Max Latencies:|^# Histogram\s+\d{6}\s|^T: *\d+ \( *\d+\) P:/m,
  read(text, run) {
    // Without --quiet the lines are printed again and again, and the last count.
    const summaries = new Map([...text.matchAll(SUMMARY)].map(([, thread, ...fields]) => [Number(thread), fields]));
    // Only the width of these two fields shows --nsecs.
    const unit = [...summaries.values()].some(([, , act, avg]) => act.length >= 8 && avg.length >= 8) ? 'ns' : 'us';
    const footers = [...text.matchAll(FOOTER)].map(([, ...rows]) => rows.map(figuresOf));
    for (const [mins, avgs, maxes] of footers) {
      // With -H the maxima have one more column, over all threads.
      for (const [thread, min] of mins.entries()) {
        const max = maxes[thread] ?? null;
        addThread(run, thread, { min, avg: avgs[thread] ?? null, max }, unit, max !== null && (min ?? 0) <= max);
      }
    }
    for (const [thread, [cycles, min, , avg, max]] of footers.length > 0 ? [] : summaries)
      addThread(run, thread, { min: Number(min), avg: Number(avg), max: Number(max) }, unit, Number(cycles) > 0);
  },
};

/** A thread that never woke has a maximum of 0, which would pass for the best of results. */
function addThread(run: ImportedRun, thread: number, latencies: Latencies, unit: string, hasWoken: boolean): void {
  if (hasWoken) run.add('cyclictest', { thread }, latencyValues(latencies, unit));
  else run.fail('cyclictest', { thread }, 'it measured no cycle');
}
