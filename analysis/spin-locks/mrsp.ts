import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import { kernel_blocking } from '../common/parameters.ts';
import { costs, spinAnalysis } from './classic.ts';

export default defineTest({
  description: 'Partitioned fixed priorities with spinning at the local ceiling, and helping',
  citation: 'Burns and Wellings, 2013; Garrido, Zamorano, Alonso and de la Puente, 2017',
  policy: 'fp',
  protocol: 'mrsp',
  covers: ['constrained-deadlines', 'resources', 'blocking', 'partitioned'],
  unbounded: 'Beyond the deadline',
  parameters: z.strictObject({ costs, kernel_blocking }),
  run: (set, options, { verdictOnly }) => spinAnalysis(set, set.cpus + 1, options, verdictOnly),
});
