import { inputFile, stats, z } from 'schedlab';
import { geometryParameter, lineParameter } from '../common/caches/cache.ts';

const cycles = (usual: number): z.ZodDefault<z.ZodInt> => z.int().min(1).max(1e6).default(usual);

const latencies = z
  .strictObject({ store_hit: cycles(1), load_hit: cycles(8), clean_miss: cycles(28), dirty_miss: cycles(31) })
  .refine(
    (each) => each.store_hit <= each.load_hit && each.load_hit <= each.clean_miss && each.clean_miss <= each.dirty_miss,
    'the contention model needs store_hit <= load_hit <= clean_miss <= dirty_miss',
  );

export const parameters = z
  .strictObject({
    runs: z
      .int()
      .min(stats.FEWEST_RUNS, `too few samples for a tail fit: it needs at least ${stats.FEWEST_RUNS} runs`)
      .max(1e6)
      .default(3000)
      .describe('Each has a new layout'),
    probability: z.number().min(1e-300).lt(1).default(1e-12).describe('With which one run exceeds the estimate'),
    ignore_tests: z
      .boolean()
      .default(false)
      .describe('Fit a tail even if the times fail the tests of independence or drift'),
    cores: z.int().min(2).max(64).default(4).describe('The task has one, and a contender each of the others'),
    contenders: z
      .enum(['traces', 'clean-misses', 'dirty-misses', 'none'])
      .default('traces')
      .describe('Each runs a trace once, or makes one kind of request without end'),
    contender_trace: inputFile().optional().describe("That trace, by default the task's own"),
    load: z.number().gt(0).max(1).default(1).describe("The share of the trace's requests that a contender makes"),
    line: lineParameter,
    l1: geometryParameter(128, 4).describe('Each of the instruction and data caches'),
    l2: geometryParameter(1024, 1).describe("A core's own part of the second level"),
    latencies: latencies.prefault({}).describe('The cycles for which each kind of request holds the bus'),
    object_gap: z.int().min(1).default(4096).describe('So many untouched bytes part two objects, which move apart'),
  })
  .refine(
    ({ contenders, contender_trace, load }) => contenders === 'traces' || (contender_trace === undefined && load === 1),
    'load and contender_trace need contenders: traces',
  );

export type Platform = z.output<typeof parameters>;
