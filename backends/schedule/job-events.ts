import type { Trace, TraceEvent } from '../../model/trace.ts';

/** The releases, deadlines, completions and misses of periodic tasks, from when each task's jobs were complete. */
export function addJobEvents(trace: Trace, completions: readonly number[][]): void {
  for (const [task, { offset, period, deadline }] of trace.set.tasks.entries()) {
    for (let job = 0, release = offset; release < trace.to; job++, release += period) {
      const add = (kind: TraceEvent['kind'], time: number): void => trace.addEvent({ kind, time, task, job });
      add('release', release);
      if (job < completions[task].length) add('complete', completions[task][job]);
      add('deadline', release + deadline);
      if (!(completions[task][job] <= release + deadline)) add('miss', release + deadline);
    }
  }
}
