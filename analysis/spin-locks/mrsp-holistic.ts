import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import { kernel_blocking } from '../common/parameters.ts';
import { holistic } from './holistic.ts';

export default defineTest({
  description: 'MrsP, counting the requests that other CPUs can really issue',
  citation: 'Zhao, Garrido, Burns and Wellings, 2017',
  policy: 'fp',
  protocol: 'mrsp',
  covers: ['constrained-deadlines', 'resources', 'blocking', 'partitioned'],
  unbounded: 'For all tasks, if any fails',
  judgesAlone: false,
  parameters: z.strictObject({ kernel_blocking }),
  run: (set, options) => holistic(set, { ...options, globalBlocksAll: false }),
});
