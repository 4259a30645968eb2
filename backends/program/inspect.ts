import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { InputError, SkipTrial } from '../../model/errors.ts';
import type { RunOnce } from '../command/measure.ts';
import { withScratchFolder } from '../toolchain/build-cache.ts';
import { installLine, versionOf } from '../toolchain/tool-version.ts';

/** The bytes of code and constants; null without GNU's `size`. */
export async function codeSize(executable: string): Promise<number | null> {
  const { failed, stdout } = await execa('size', ['--format=berkeley', executable], { reject: false, timeout: 60_000 });
  return failed ? null : Number.parseInt(stdout.split('\n')[1], 10);
}

/** Runs the program once more, under Valgrind. Its children count too. */
export async function countInstructions(runOnce: RunOnce, command: readonly string[]): Promise<number> {
  if (!(await versionOf('valgrind'))) throw new SkipTrial(`instructions needs Valgrind; ${installLine('valgrind')}`);
  return withScratchFolder(async (folder) => {
    const options = ['--quiet', '--tool=cachegrind', '--cache-sim=no', '--trace-children=yes', '--fair-sched=try'];
    await runOnce(['valgrind', ...options, `--cachegrind-out-file=${folder.replaceAll('%', '%%')}/%p`, ...command]);
    const reports = await Promise.all((await readdir(folder)).map((name) => readFile(join(folder, name), 'utf8')));
    const counts = reports.map((report) => Number(/^summary: (\d+)/m.exec(report)?.[1]));
    if (counts.length === 0 || counts.some(Number.isNaN)) throw new InputError('Valgrind reported no count');
    return counts.reduce((sum, count) => sum + count);
  });
}
