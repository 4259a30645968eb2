import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import { kernel_blocking } from '../common/parameters.ts';
import { costs, spinAnalysis } from './classic.ts';

const local = z.enum(['ceiling', 'non-preemptive']).default('ceiling').describe('How a resource of one CPU is held');

export default defineTest({
  description: 'Partitioned fixed priorities with non-preemptive FIFO spin locks',
  citation: 'Gai, Lipari and Di Natale, 2001; Garrido, Zamorano, Alonso and de la Puente, 2017',
  policy: 'fp',
  protocol: 'msrp',
  covers: ['constrained-deadlines', 'resources', 'blocking', 'partitioned'],
  unbounded: 'Beyond the deadline',
  parameters: z.strictObject({ costs, local, kernel_blocking }),
  run: (set, options, { verdictOnly }) =>
    spinAnalysis(set, options.local === 'non-preemptive' ? 1 : 2, options, verdictOnly),
});
