import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import { kernel_blocking } from '../common/parameters.ts';
import { nestedMrsp } from './nested.ts';

const raise_ceilings = z.boolean().default(false).describe('A resource takes the ceilings of those nested in it');

export default defineTest({
  description: 'MrsP with nested resources',
  citation: 'Garrido, Zhao, Burns and Wellings, 2017',
  policy: 'fp',
  protocol: 'mrsp',
  covers: ['arbitrary-deadlines', 'nested-resources', 'blocking', 'partitioned'],
  unbounded: 'Beyond the deadline or the period',
  parameters: z.strictObject({ raise_ceilings, kernel_blocking }),
  run: (set, options) => nestedMrsp(set, options),
});
