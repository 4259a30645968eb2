import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import { time } from './search/terms.ts';
import { fromTheTop } from './top-down.ts';

/**
 * Bertogna and Cirinei, "Response-Time Analysis for Globally Scheduled Symmetric Multiprocessor Platforms", 2007:
 * every more urgent task may carry work into the window.
 */
export default defineTest({
  description: 'Response times under global fixed priorities, with every task carrying work in',
  citation: 'Bertogna and Cirinei, 2007',
  policy: 'fp',
  covers: ['constrained-deadlines', 'global'],
  priorities: 'distinct',
  unbounded: 'For the first task that fails, and all less urgent ones',
  judgesAlone: false,
  parameters: z.strictObject({ time }),
  run: (set, options) => fromTheTop(set, options.time, 'all-carry'),
});
