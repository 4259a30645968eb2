import { z } from 'schedlab';
import { microseconds } from './config.ts';

const input = z.string();

export const parameters = z.strictObject({
  period: microseconds(1).describe("The kernel's period and deadline. Here a bare number is in microseconds"),
  periodic_cost: microseconds().describe('The execution time of a pass'),
  listener_cost: microseconds().describe('That of reading and processing one packet, which preempts a pass'),
  max_packets: z.int().min(0).describe('The packets per period that the design allows'),
  fault: z
    .discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('silence'), input }),
      z.strictObject({ kind: z.literal('late'), input, delay: microseconds(1) }),
      z.strictObject({ kind: z.literal('value'), input, value: z.number() }),
      z.strictObject({ kind: z.literal('burst'), input, packets: z.int().min(1) }),
      z.strictObject({ kind: z.literal('overrun'), cost: microseconds() }),
    ])
    .optional()
    .describe(
      'At a random time an input stops, pauses, changes its value or sends extra packets; or one pass has another cost',
    ),
});

export type Parameters = z.output<typeof parameters>;
