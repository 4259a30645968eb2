import { defineGenerator, z } from 'schedlab';
import { ADDRESS_TRACE, type AddressTrace } from './address-trace.ts';
import { KERNELS } from './kernels.ts';
import { Recorder } from './recorder.ts';

export default defineGenerator({
  description: 'The address trace of a model of a small embedded kernel',
  makes: ADDRESS_TRACE,
  parameters: z.strictObject({
    kernel: z.enum(Object.keys(KERNELS) as (keyof typeof KERNELS)[]).describe('Which one'),
    repeats: z.int().min(1).max(100).default(1).describe('How often it runs, on the same buffers'),
  }),
  generate({ kernel, repeats }, { random }): AddressTrace {
    const trace = new Recorder();
    for (let repeat = 0; repeat < repeats; repeat++) KERNELS[kernel](trace, random);
    return { kinds: trace.kinds, addresses: trace.addresses };
  },
});
