import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { getSystemErrorName } from 'node:util';
import { execa } from 'execa';
import { InputError, SkipTrial } from '../../model/errors.ts';
import { cachedBuild } from '../toolchain/build-cache.ts';
import { versionOf } from '../toolchain/tool-version.ts';

export interface Launch {
  readonly command: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  readonly timeoutMs: number;
  readonly cpus?: readonly number[];
  /** Whether the processes that it leaves behind may go on, as a set-up step's server does. */
  readonly keep?: boolean;
}

export interface Ending {
  /** In seconds. */
  readonly wall: number;
  readonly cpu?: number;
  readonly peakKiB?: number;
  readonly status: number;
  readonly signal: number;
  readonly timedOut: boolean;
}

type Outputs = readonly [stdout: number | 'ignore', stderr: number];

const SOURCE = fileURLToPath(new URL('supervisor.c', import.meta.url));
const FLAGS = ['-O2', '-std=gnu17', '-Wall', '-Wextra', '-Werror'];

let built: Promise<string | undefined> | undefined;

/** For provenance, and for `doctor`. */
export async function timerName(): Promise<string> {
  return (await supervisor()) ? 'supervisor' : 'node (wall time only; on Linux, install a C compiler for more)';
}

export async function launch(what: Launch, outputs: Outputs): Promise<Ending> {
  const helper = await supervisor();
  return helper ? supervised(helper, what, outputs) : direct(what, outputs);
}

function supervisor(): Promise<string | undefined> {
  const build = async (): Promise<string | undefined> => {
    const compiler = process.platform === 'linux' && (await versionOf('cc'));
    if (!compiler) return undefined;
    return cachedBuild('supervisor', [compiler, process.arch, FLAGS, await readFile(SOURCE, 'utf8')], (file) =>
      execa('cc', [...FLAGS, SOURCE, '-o', file], { timeout: 120_000 }),
    );
  };
  built ??= build().catch(() => undefined);
  return built;
}

// Not execa: it cannot hand a child our own open files, and a pipe would make this process work during the timing.
async function supervised(helper: string, what: Launch, outputs: Outputs): Promise<Ending> {
  const { command, cwd, env, timeoutMs, cpus = [], keep } = what;
  const options = [String(Math.ceil(timeoutMs)), cpus.join(','), keep ? 'keep' : 'end'];
  const child = spawn(helper, [...options, ...command], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', ...outputs, 'pipe'],
  });
  const [report] = await Promise.all([text(child.stdio[3] as Readable), once(child, 'exit')]);
  if (report === '') throw new InputError(`the process that timed ${command[0]} was killed`);
  const ending: Ending & { errno?: number; unpinned?: boolean; survivors?: boolean } = JSON.parse(report);
  if (ending.unpinned) throw new SkipTrial(`cannot pin to CPU ${cpus.join(', ')} here; choose others under cpus`);
  if (ending.errno) throw cannotStart(command[0], getSystemErrorName(-ending.errno));
  if (ending.survivors)
    throw new InputError(`${command[0]} left a process that cannot be ended, such as another user's`);
  return ending;
}

async function direct({ command, cwd, env, timeoutMs, cpus, keep }: Launch, outputs: Outputs): Promise<Ending> {
  if (cpus) throw new SkipTrial('pinning needs Linux and a C compiler');
  const began = performance.now();
  const child = spawn(command[0], command.slice(1), {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', ...outputs],
    detached: true,
  });
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    endGroup(child);
  }, timeoutMs);
  try {
    const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
    const wall = (performance.now() - began) / 1000;
    if (!keep) endGroup(child);
    return { wall, status: status ?? 0, signal: signal ? constants.signals[signal] : 0, timedOut };
  } catch (error) {
    throw cannotStart(command[0], (error as NodeJS.ErrnoException).code);
  } finally {
    clearTimeout(timer);
  }
}

function endGroup(child: ChildProcess): void {
  try {
    process.kill(-(child.pid as number), 'SIGKILL');
  } catch {
    // The group is empty, or the system has no groups.
    child.kill('SIGKILL');
  }
}

function cannotStart(program: string, code: string | undefined): InputError {
  const missing = program.includes(' ')
    ? 'no shell splits it, so list each argument by itself, or use [sh, -c, "..."]'
    : 'it is looked for on PATH, or with a slash, from the folder of the spec';
  const reasons: Record<string, string> = {
    ENOENT: `there is no such program; ${missing}`,
    EACCES: 'it is not executable; use chmod +x, or name its interpreter first',
    ENOEXEC: 'it is no program; give a script a #! line, or name its interpreter first',
  };
  return new InputError(`cannot start ${program}: ${reasons[code ?? ''] ?? code}`);
}
