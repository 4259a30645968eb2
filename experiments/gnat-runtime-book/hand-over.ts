import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { defineBackend, inputFile, SkipTrial, z } from 'schedlab';

const run = promisify(execFile);
const NO_PRIVILEGE = 77;

/** The `program` back end would store the lack of privilege as a failure. */
export default defineBackend({
  description: 'A POSIX mutex that is left to a waiter, with or without raising its priority',
  takes: 'nothing',
  kind: 'measured',
  parameters: z.object({ source: inputFile(), forced: z.boolean(), rounds: z.int().min(1) }),
  metrics: {
    switches: { type: 'number', unit: 'per round', better: 'lower' },
    handed_over: { type: 'number', description: 'The share of rounds in which the waiter held the mutex next' },
  },
  async run(_, { source, forced, rounds }) {
    if (process.platform !== 'linux') throw new SkipTrial('this needs Linux');
    const options = { cwd: await mkdtemp(join(tmpdir(), 'schedlab-mutex-')), timeout: 60_000 };
    try {
      await run('cc', ['-pthread', source, '-o', 'program'], options);
      const { stdout } = await run('./program', [forced ? 'forced' : 'plain', String(rounds)], options);
      return z.object({ switches: z.number(), handed_over: z.number() }).parse(JSON.parse(stdout));
    } catch (error) {
      const { code } = error as { code?: string | number };
      if (code === 'ENOENT') throw new SkipTrial('this needs a C compiler, as cc');
      if (code === NO_PRIVILEGE) throw new SkipTrial('this needs real-time priorities; raise ulimit -r to 4');
      throw error;
    } finally {
      await rm(options.cwd, { recursive: true, force: true });
    }
  },
});
