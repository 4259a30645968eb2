import { spawnSync } from 'node:child_process';
import { defineBackend, runProgram, SkipTrial, usableCores, z } from 'schedlab';
import type { Settings } from './program.ts';
import { type Summary, summarize, type Timed } from './summary.ts';

// Exported from here, so that the program and all it imports are part of this plug-in's identity.
export { program } from './program.ts';

/** The first round lets the JIT see every subject, and the second runs what it made of them. */
const WARM_UP_ROUNDS = 2;

export default defineBackend({
  description: 'Rounds of every lock, queue or stack, on Atomics',
  takes: 'nothing',
  kind: 'measured',
  parameters: z
    .object({
      family: z.enum(['locks', 'queues', 'stacks']),
      threads: z.int().min(1).max(255),
      rounds: z.int().min(1).max(1000),
      size: z.int().min(1).describe('Milliseconds for each subject in a round; for stacks, items per thread'),
    })
    .refine(
      ({ family, threads }) => family !== 'queues' || threads % 2 === 0,
      'a queue needs an even number of threads',
    )
    .refine(({ family, size }) => family === 'stacks' || size <= 5000, 'size is at most 5000 milliseconds')
    .refine(({ size, threads }) => size * threads <= 4e6, 'size times threads is at most 4 million'),
  metrics: {
    subjects: {
      type: 'text',
      description: 'Those of a round, in order. Each distribution goes through them repeatedly',
    },
    rate: { type: 'distribution', unit: 'ops/s' },
    fairness: { type: 'distribution' },
    overtakes: { type: 'distribution' },
    retries: { type: 'distribution' },
    empty_pops: { type: 'distribution' },
    oversubscribed: { type: 'boolean' },
  },
  async environment() {
    const { status, stdout } = spawnSync('taskset', ['--version'], { encoding: 'utf8' });
    if (status !== 0) throw new SkipTrial('pinning the threads needs Linux and taskset, from util-linux');
    return { taskset: stdout.trim() };
  },
  async run(_, chosen) {
    const settings: Settings = { ...chosen, rounds: chosen.rounds + WARM_UP_ROUNDS };
    const timeoutMs = 60_000 + (chosen.family === 'stacks' ? 5000 : 20 * chosen.size) * settings.rounds;
    const { results } = await runProgram<Timed[]>(new URL('program.ts', import.meta.url), settings, { timeoutMs });
    const workers = Object.values(results).slice(0, chosen.threads);
    const phases = workers[0].map((_, phase) => workers.map((done) => done[phase]));
    const subjects = [...new Set(workers[0].map(({ subject }) => subject))];
    const kept = summarize(chosen.family, phases).slice(WARM_UP_ROUNDS * subjects.length);
    const all = (metric: keyof Summary): number[] => kept.map((summary) => summary[metric]);
    return {
      subjects: subjects.join(),
      rate: all('rate'),
      fairness: all('fairness'),
      overtakes: all('overtakes'),
      retries: all('retries'),
      empty_pops: all('empty_pops'),
      // The clock's thread is asleep, and does not count.
      oversubscribed: chosen.threads > usableCores(),
    };
  },
});
