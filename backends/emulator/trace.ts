import type { Activity, Trace } from '../../model/trace.ts';
import { addJobEvents } from '../schedule/job-events.ts';
import { objectsOf } from './image.ts';
import type { GuestRecord } from './report.ts';
import { Timebase } from './timebase.ts';

const INTERRUPT = ['release', 'timer', 'switch_in'];

/** Turns the guest's records into slices and events. `isCut` says that it ran out of room for them. */
export function fillTrace(trace: Trace, records: readonly GuestRecord[], isCut: boolean): void {
  const { set } = trace;
  const timebase = new Timebase(set);
  const objects = objectsOf(set);
  const states = set.tasks.map(() => ({ held: [] as string[], job: 0, completions: [] as number[] }));
  const add = (activity: Activity, task: number | null, start: number, end: number): void =>
    trace.addSlice({
      activity,
      task,
      job: task === null ? null : states[task].job,
      cpu: 0,
      resource: (task !== null && states[task].held.at(-1)) || null,
      start,
      end,
    });
  let since = 0;
  let running: number | null = null;
  for (const { time: ticks, operation, task, object } of records) {
    const time = timebase.toSteps(ticks);
    if (operation === 'complete') {
      states[task].completions.push(time);
      continue;
    }
    if (INTERRUPT.includes(operation)) {
      add('kernel', null, since, time);
    } else if (running !== null) {
      const state = states[running];
      add(operation !== 'entry' ? 'overhead' : state.held.length > 0 ? 'section' : 'running', running, since, time);
      if (operation === 'lock' || operation === 'unlock')
        trace.addEvent({ kind: operation, time, task: running, job: state.job, resource: objects[object] });
      if (operation === 'lock') state.held.push(objects[object]);
      if (operation === 'unlock') state.held.pop();
      if (operation === 'switch_out') state.job++;
    }
    if (operation !== 'release') running = task < states.length ? task : null;
    since = time;
  }
  if (isCut) trace.cutAt(since);
  else if (running !== null) add(states[running].held.length > 0 ? 'section' : 'running', running, since, trace.to);
  addJobEvents(
    trace,
    states.map(({ completions }) => completions),
  );
}
