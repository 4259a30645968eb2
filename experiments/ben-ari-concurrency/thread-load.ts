import { z } from 'schedlab';

export const parameters = z.object({
  design: z.enum(['proxy', 'self-service', 'server', 'notify-all', 'state-masks']),
  capacity: z.int().min(1).max(1_000_000),
  pairs: z.int().min(1).max(127).describe('Producers, and as many consumers'),
  items: z.int().min(1).max(1_000_000).describe('Of each producer'),
  bookkeeping: z.int().min(0).describe('Steps of work in the buffer, for each call'),
  client_work: z.int().min(0).describe('Steps of work in a client, before each call'),
});

export type Load = z.output<typeof parameters>;
