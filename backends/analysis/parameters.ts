import { z } from 'zod';
import { EDF_PROTOCOLS } from '../../analysis/edf/blocking.ts';
import { FP_PROTOCOLS } from '../../analysis/fixed-priority/blocking.ts';
import { TIME_MODELS } from '../../analysis/global/window-search.ts';
import { COSTINGS } from '../../analysis/spin-locks/classic.ts';
import { jobCostParameters, overheadParameters } from '../../model/overheads/overhead-parameters.ts';
import { profileFile } from '../../model/overheads/profile.ts';
import { duration } from '../../model/time/time.ts';

const kernel_blocking = duration().prefault(0).describe("The kernel's longest non-preemptive stretch");
const profile = profileFile('worst')
  .optional()
  .describe('From `schedlab calibrate`: its worst costs are added to those above');
const costs = z.enum(COSTINGS).default('heterogeneous').describe('How one access and its wait are costed');
const local = z.enum(['ceiling', 'non-preemptive']).default('ceiling').describe('How a resource of one CPU is held');
const raise_ceilings = z.boolean().default(false).describe('A resource takes the ceilings of those nested in it');
const time = z
  .enum(TIME_MODELS)
  .default('dense')
  .describe('`dense` holds for arrivals at any instant; `discrete`, as published, only for those on whole steps');
const edfProtocol = z.enum(EDF_PROTOCOLS).default('srp').describe('For shared resources');

export const fpRtaParameters = {
  protocol: z.enum(FP_PROTOCOLS).default('ipcp').describe('For shared resources'),
  ...overheadParameters,
  kernel_blocking,
};

/** The tests, each with its own parameters and with `extra`. */
export function testSchemas<E extends z.ZodRawShape>(extra: E) {
  const test = <N extends string, S extends z.ZodRawShape>(name: N, description: string, shape: S) =>
    z.strictObject({ test: z.literal(name), ...shape, ...extra }).describe(description);
  return [
    test('fp-rta', 'Fixed-priority response times, with any deadlines, jitter, blocking and overheads', {
      ...fpRtaParameters,
      profile,
    }),
    test('edf-qpa', 'The exact EDF verdict, by processor demand', {
      protocol: edfProtocol,
      ...jobCostParameters,
      kernel_blocking,
    }),
    test('edf-rta', 'EDF response times, with any deadlines, jitter, blocking and overheads', {
      protocol: edfProtocol,
      ...overheadParameters,
      kernel_blocking,
      profile,
    }),
    test('liu-layland', 'The rate-monotonic utilisation bound', {}),
    test('hyperbolic', 'The hyperbolic bound for rate-monotonic priorities', {}),
    test('global-fp', 'Response times under global fixed priorities', { time }),
    test('global-edf', 'The density bound for global EDF', {}),
    test('msrp', 'Partitioned fixed priorities with non-preemptive FIFO spin locks', { costs, local, kernel_blocking }),
    test('mrsp', 'Partitioned fixed priorities with spinning at the local ceiling, and helping', {
      costs,
      kernel_blocking,
    }),
    test('msrp-holistic', 'MSRP, counting the requests that other CPUs can really issue', { kernel_blocking }),
    test('mrsp-holistic', 'MrsP, counting the requests that other CPUs can really issue', { kernel_blocking }),
    test('nested-mrsp', 'MrsP with nested resources', { raise_ceilings, kernel_blocking }),
    test('nested-mrsp-unsafe', 'UNSAFE: the older nested bound, which real schedules exceed. For comparison only', {
      kernel_blocking,
    }),
  ] as const;
}

export const parameters = z.discriminatedUnion('test', testSchemas({}));

/** The parameters that are lengths of time. */
export const TIME_PARAMETERS = [...Object.keys(overheadParameters), 'kernel_blocking'];
