import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import { defineBackend } from '../../model/plug-ins/backend.ts';
import { inputFile } from '../../model/plug-ins/input-file.ts';
import { TaskSet } from '../../model/task-set/task-set.ts';
import { toTaskSetInput } from '../../model/task-set/task-set-output.ts';
import { milliseconds, PROCESS_PARAMETERS, seconds } from '../command/parameters.ts';
import { runProcess } from '../command/run-process.ts';
import { withScratchFolder } from '../toolchain/build-cache.ts';
import { bundleOf } from './bundle.ts';
import type { Reply, Request } from './child.ts';

const CHILD = fileURLToPath(new URL('child.js', import.meta.url));

export default defineBackend({
  description: 'A function of a TypeScript or JavaScript module, under tinybench in a fresh process',
  takes: 'nothing',
  kind: 'measured',
  parameters: z.strictObject({
    module: inputFile().describe('The module'),
    function: z.string().min(1).default('default').describe('The export to time'),
    args: z.array(z.unknown()).default([]).describe("Its arguments, after the generator's workload if there is one"),
    setup: z.string().min(1).optional().describe('An export that gets those instead, and returns the one argument'),
    time: seconds().prefault('200ms').describe('How long to measure in each trial'),
    warmup: seconds().prefault('100ms').describe('How long to call it first, for the compiler to settle'),
    side_effects: z.boolean().default(false).describe('Allows a function that returns nothing'),
    ...PROCESS_PARAMETERS,
  }),
  metrics: {
    time: {
      type: 'distribution',
      unit: 'ns',
      better: 'lower',
      description: 'Per call: a value for each batch of calls',
    },
    call_overhead: { type: 'number', unit: 'ns', description: 'The same for an empty function. It is not subtracted' },
  },
  run: (workload, parameters) =>
    withScratchFolder(async (folder) => {
      const { module, setup, args, time, warmup, timeout, cwd, env, cpus } = parameters;
      const given = workload instanceof TaskSet ? toTaskSetInput(workload) : workload;
      const request: Request = {
        bundle: await bundleOf(module),
        name: parameters.function,
        setup,
        args: given === undefined ? args : [given, ...args],
        timeMs: milliseconds(time),
        warmupMs: milliseconds(warmup),
        sideEffects: parameters.side_effects,
      };
      const file = join(folder, 'message.json');
      await writeFile(file, JSON.stringify(request));
      await runProcess({ command: [process.execPath, CHILD, file], cwd, env, cpus, timeoutMs: milliseconds(timeout) });
      const reply: Reply = JSON.parse(await readFile(file, 'utf8'));
      if ('samples' in reply) return { time: reply.samples, call_overhead: reply.overhead };
      throw new InputError(reply.error ?? 'the module ended the process before it was timed');
    }),
});
