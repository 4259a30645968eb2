import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Bench } from 'tinybench';
import { suggest } from '../../model/checking/suggest.ts';
import { messageOf } from '../../model/errors.ts';

// The program that times one function. Its argument is a file with a Request, which it replaces with the Reply.

export interface Request {
  readonly bundle: string;
  readonly name: string;
  readonly setup?: string;
  readonly args: readonly unknown[];
  readonly timeMs: number;
  readonly warmupMs: number;
  readonly sideEffects: boolean;
}

/** Nanoseconds per call. */
export type Reply = { readonly samples: readonly number[]; readonly overhead: number } | { readonly error: string };

type Subject = (...args: readonly unknown[]) => unknown;

/** Calls are timed in batches, so that reading the clock is a negligible part and a trial stores about this many values. */
const SAMPLES = 100;
const DECOYS: Subject[] = [() => 0, () => 1, () => 2, () => 3, () => 4];

const sink: unknown[] = Array.from({ length: 8 }, () => null);
Object.assign(globalThis, { schedlabSink: sink });

// Having seen several functions here, V8 inlines none. So it can neither hoist a call out of the loop, nor fold its
// arguments in, nor drop the work behind a result that it must hand back.
function callRepeatedly(subject: Subject, args: readonly unknown[], calls: number): void {
  const [first, second] = args;
  if (args.length === 0) for (let call = 0; call < calls; call++) sink[call & 7] = subject();
  else if (args.length === 1) for (let call = 0; call < calls; call++) sink[call & 7] = subject(first);
  else if (args.length === 2) for (let call = 0; call < calls; call++) sink[call & 7] = subject(first, second);
  else for (let call = 0; call < calls; call++) sink[call & 7] = subject(...args);
}

async function awaitRepeatedly(subject: Subject, args: readonly unknown[], calls: number): Promise<void> {
  for (let call = 0; call < calls; call++) sink[call & 7] = await subject(...args);
}

async function time(batch: (calls: number) => unknown, timeMs: number, warmupMs: number): Promise<number[]> {
  let calls = 1;
  for (const warm = performance.now() + warmupMs; ; ) {
    const began = performance.now();
    await batch(calls);
    if (performance.now() - began < timeMs / SAMPLES / 1.5) calls *= 2;
    else if (performance.now() >= warm) break;
  }
  const bench = new Bench({ time: timeMs, iterations: 3, warmup: false, retainSamples: true, throws: true });
  const [{ result }] = await bench.add('batch', async () => void (await batch(calls))).run();
  const samples = result.state === 'completed' ? (result.latency.samples ?? []) : [];
  return samples.map((batchMs) => (1e6 * batchMs) / calls);
}

async function answer({ bundle, name, setup, args, timeMs, warmupMs, sideEffects }: Request): Promise<Reply> {
  const exports: Record<string, unknown> = await import(pathToFileURL(bundle).href);
  const exported = (wanted: string): Subject => {
    const functions = Object.keys(exports).filter((key) => typeof exports[key] === 'function');
    if (functions.includes(wanted)) return exports[wanted] as Subject;
    throw new Error(`the module exports no function ${wanted}; ${suggest(wanted, functions)}`);
  };
  const subject = exported(name);
  const input = setup ? [await exported(setup)(...args)] : args;
  const first = subject(...input);
  if ((await first) === undefined && !sideEffects)
    throw new Error(
      `${name} returns nothing, so its work may be optimised away; return its result, or set side_effects: true`,
    );
  const repeat = first instanceof Promise ? awaitRepeatedly : callRepeatedly;
  for (const decoy of DECOYS) await repeat(decoy, input, 1000);
  const samples = await time((calls) => repeat(subject, input, calls), timeMs, warmupMs);
  const empty = await time((calls) => repeat(DECOYS[0], input, calls), 10, 5);
  return { samples, overhead: empty[empty.length >> 1] };
}

const [file] = process.argv.slice(2);
const reply = await answer(JSON.parse(readFileSync(file, 'utf8'))).catch((error) => ({ error: messageOf(error) }));
writeFileSync(file, JSON.stringify(reply));
// The module may have left a timer or a thread running.
process.exit();
