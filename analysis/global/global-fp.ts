import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import type { AnalysisResult } from '../common/result.ts';
import { type TimeModel, time } from './search/terms.ts';
import { fromTheTop } from './top-down.ts';

export default defineTest({
  description: 'Response times under global fixed priorities',
  citation: 'Guan, Stigge, Yi and Yu, 2009',
  policy: 'fp',
  covers: ['constrained-deadlines', 'global'],
  priorities: 'distinct',
  unbounded: 'For the first task that fails, and all less urgent ones',
  judgesAlone: false,
  parameters: z.strictObject({ time }),
  run: globalFp,
});

/**
 * Response times under global fixed priorities, with at most m - 1 tasks carrying work into the window (Guan, Stigge,
 * Yi and Yu, "New Response Time Bounds for Fixed Priority Multiprocessor Scheduling", 2009). Sufficient only.
 * The published form takes arrivals to fall on whole steps; the dense one is its limit as the step goes to zero.
 *
 * Assumes independent preemptive sporadic tasks with distinct priorities, deadlines up to their periods and no jitter.
 */
export function globalFp(set: TaskSet, { time = 'dense' }: { readonly time?: TimeModel } = {}): AnalysisResult {
  return fromTheTop(set, time, 'some-carry');
}
