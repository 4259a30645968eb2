import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { usableCores } from '../../model/cores.ts';
import { messageOf } from '../../model/errors.ts';
import { loadProgram } from './load-program.ts';
import { now } from './primitives/clock.ts';
import type { Counts } from './primitives/counts.ts';
import { ThreadsEnded } from './primitives/errors.ts';
import { MEMORY_BYTES } from './primitives/memory.ts';
import { Runtime } from './primitives/runtime.ts';
import { MAX_THREADS, NOBODY } from './primitives/threads.ts';
import { World } from './primitives/world.ts';
import type { Assignment, Report } from './worker.ts';

export interface ProgramOptions {
  /** From the start of the timed part; by default 60,000. */
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
}

export interface ProgramResult<R> {
  /** What each thread returned. */
  readonly results: Record<string, R>;
  /** By object. */
  readonly counts: Record<string, Counts>;
  /** From when all threads were ready until the last returned. */
  readonly milliseconds: number;
  /** Whether there were more threads than cores. */
  readonly oversubscribed: boolean;
}

const START_UP_MS = 120_000;

/**
 * Runs the `program` that a module exports, on a thread each. However it ends, no thread is left.
 * A thread that throws, a deadlock, the timeout and the signal each reject it, with a `status`.
 */
export async function runProgram<R = unknown>(
  module: string | URL,
  parameters: unknown = {},
  options: ProgramOptions = {},
): Promise<ProgramResult<R>> {
  const url = String(module).startsWith('file:') ? String(module) : pathToFileURL(String(module)).href;
  const [buffer, gate] = [new SharedArrayBuffer(MEMORY_BYTES), new SharedArrayBuffer(16)];
  const runtime = new Runtime(buffer, NOBODY, () => undefined);
  const names = Object.keys((await loadProgram(url))(new World(runtime), parameters));
  if (names.length === 0 || names.length > MAX_THREADS)
    throw new RangeError(`a program has 1 to ${MAX_THREADS} threads, and this has ${names.length}`);
  runtime.threads.begin(names.length);
  const workers: Worker[] = [];
  try {
    for (const index of names.keys()) {
      const workerData: Assignment = { url, parameters, buffer, gate, index, used: runtime.memory.used };
      workers.push(new Worker(new URL('worker.js', import.meta.url), { workerData, execArgv: [] }));
    }
    const done = await supervise(workers, names, runtime, gate, options);
    return {
      results: Object.fromEntries(names.map((name, index) => [name, done[index].result as R])),
      counts: runtime.counts(),
      milliseconds: Math.max(...done.map(({ at }) => at)) - new Float64Array(gate)[1],
      oversubscribed: names.length > usableCores(),
    };
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

type Done = Extract<Report, { kind: 'done' }>;

function supervise(
  workers: readonly Worker[],
  names: readonly string[],
  { threads }: Runtime,
  gate: SharedArrayBuffer,
  { timeoutMs = 60_000, signal }: ProgramOptions,
): Promise<Done[]> {
  const done: Done[] = [];
  const waits = (): string[] =>
    names.flatMap((name, index) =>
      threads.waitsFor[index] === NOBODY ? [] : [`${name} waits for ${threads.labels[threads.waitsFor[index]]}`],
    );
  let watchdog: NodeJS.Timeout | undefined;
  let interrupt = (): void => undefined;
  return new Promise<Done[]>((resolve, reject) => {
    const end = (status: ThreadsEnded['status'], message: string, cause?: unknown): void =>
      reject(Object.assign(new ThreadsEnded(status, message), { cause }));
    const arm = (milliseconds: number): void => {
      clearTimeout(watchdog);
      const expire = (): void =>
        end('timeout', [`the threads were ended after ${milliseconds / 1000} s`, ...waits()].join('; '));
      watchdog = setTimeout(expire, Math.min(milliseconds, 2 ** 31 - 1));
    };
    interrupt = () => end('interrupted', 'the threads were interrupted');
    if (signal?.aborted) interrupt();
    signal?.addEventListener('abort', interrupt);
    arm(START_UP_MS);
    let [ready, finished] = [0, 0];
    for (const [index, worker] of workers.entries()) {
      worker.on('error', (error) => end('failed', `thread ${names[index]} failed: ${messageOf(error)}`, error));
      worker.on('exit', () => end('failed', `thread ${names[index]} exited`));
      worker.on('message', (report: Report) => {
        if (report.kind === 'deadlock') end('deadlock', `deadlock: ${waits().join('; ')}`);
        if (report.kind === 'done') done[index] = report;
        if (report.kind === 'done' && ++finished === workers.length) resolve(done);
        if (report.kind !== 'ready' || ++ready < workers.length) return;
        arm(timeoutMs);
        new Float64Array(gate)[1] = now();
        Atomics.store(new Int32Array(gate), 0, 1);
        Atomics.notify(new Int32Array(gate), 0);
      });
    }
  }).finally(() => {
    clearTimeout(watchdog);
    signal?.removeEventListener('abort', interrupt);
  });
}
