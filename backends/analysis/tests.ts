import type { z } from 'zod';
import type { AnalysisResult } from '../../analysis/common/result.ts';
import { edfQpa } from '../../analysis/edf/edf-qpa.ts';
import { edfRta } from '../../analysis/edf/edf-rta.ts';
import { fpRta } from '../../analysis/fixed-priority/fp-rta.ts';
import { hyperbolic, liuLayland } from '../../analysis/fixed-priority/liu-layland.ts';
import { globalEdf } from '../../analysis/global/global-edf.ts';
import { globalFp } from '../../analysis/global/global-fp.ts';
import { mrsp, msrp } from '../../analysis/spin-locks/classic.ts';
import { mrspHolistic, msrpHolistic } from '../../analysis/spin-locks/holistic.ts';
import { nestedMrsp } from '../../analysis/spin-locks/nested.ts';
import { withProfile } from '../../model/overheads/profile.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import type { InSteps } from '../../model/time/time-steps.ts';
import type { parameters } from './parameters.ts';

export type TestOptions = InSteps<z.output<typeof parameters>>;

export function runTest(set: TaskSet, given: TestOptions, verdictOnly: boolean): AnalysisResult {
  const options = withProfile(given, set);
  switch (options.test) {
    case 'fp-rta':
      return fpRta(set, { ...options, verdictOnly });
    case 'edf-qpa':
      return edfQpa(set, options);
    case 'edf-rta':
      return edfRta(set, { ...options, verdictOnly });
    case 'liu-layland':
      return liuLayland(set);
    case 'hyperbolic':
      return hyperbolic(set);
    case 'global-fp':
      return globalFp(set, options);
    case 'global-edf':
      return globalEdf(set);
    case 'msrp':
      return msrp(set, {
        costs: options.costs,
        local: options.local,
        kernel_blocking: options.kernel_blocking,
        verdictOnly,
      });
    case 'mrsp':
      return mrsp(set, { costs: options.costs, kernel_blocking: options.kernel_blocking, verdictOnly });
    case 'msrp-holistic':
      return msrpHolistic(set, options);
    case 'mrsp-holistic':
      return mrspHolistic(set, options);
    case 'nested-mrsp':
      return nestedMrsp(set, options);
    case 'nested-mrsp-unsafe':
      return nestedMrsp(set, { ...options, unsafe: true });
  }
}
