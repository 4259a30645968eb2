import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { defineBackend, inputFile, SkipTrial, z } from 'schedlab';

const run = promisify(execFile);
const timeout = 60_000;

async function environment(): Promise<Record<string, string>> {
  const { stdout } = await run('gnatmake', ['--version'], { timeout }).catch(() => {
    throw new SkipTrial('this needs GNAT; on Debian or Ubuntu: sudo apt-get install --no-install-recommends gnat');
  });
  return { gnatmake: stdout.split('\n')[0], architecture: process.arch };
}

/** The `program` back end would also bind and link, which takes ten times as long. */
export default defineBackend({
  description: 'What GNAT makes of one Ada unit',
  takes: 'nothing',
  kind: 'computed',
  parameters: z.object({ source: inputFile(), flags: z.array(z.string()) }),
  metrics: {
    accepted: { type: 'boolean' },
    diagnostics: { type: 'text' },
    instructions: { type: 'integer', description: 'In its assembly' },
    stack_accesses: { type: 'integer', description: 'Instructions that address memory by the stack or frame pointer' },
  },
  environment,
  async run(_, { source, flags }) {
    await environment();
    const cwd = await mkdtemp(join(tmpdir(), 'schedlab-ada-'));
    try {
      const outcome = await run('gcc', ['-S', ...flags, source, '-o', 'unit.s'], { cwd, timeout }).catch(
        (error: Error & { stderr: string }) => {
          // Only a message with a place in the source is a verdict on it.
          if (!/\.adb:\d+:\d+:/.test(error.stderr)) throw error;
          return error;
        },
      );
      const diagnostics = outcome.stderr.trim();
      if (outcome instanceof Error) return { accepted: false, diagnostics, instructions: null, stack_accesses: null };
      const lines = (await readFile(join(cwd, 'unit.s'), 'utf8')).split('\n').filter((line) => /^\s+[a-z]/.test(line));
      const stack_accesses = lines.filter((line) => /\(%[re][sb]p\)|\[sp\b/.test(line)).length;
      return { accepted: true, diagnostics, instructions: lines.length, stack_accesses };
    } finally {
      await rm(cwd, { recursive: true, force: true });
    }
  },
});
