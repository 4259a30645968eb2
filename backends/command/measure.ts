import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../../model/errors.ts';
import { WRITERS } from '../../model/formats/task-set-writers.ts';
import type { MetricValues } from '../../model/plug-ins/metric.ts';
import { TaskSet } from '../../model/task-set/task-set.ts';
import { withScratchFolder } from '../toolchain/build-cache.ts';
import type { Launch } from './launch.ts';
import { readOutput } from './output-metrics.ts';
import { type COMMAND_METRICS, type CommandParameters, milliseconds } from './parameters.ts';
import { type Finished, runProcess } from './run-process.ts';

/** Runs a command between the set-up and clean-up steps. */
export type RunOnce = (command: readonly string[]) => Promise<Finished>;

const PLACEHOLDER = '{workload}';

/** Prepares one trial, with its workload in a file. */
export function withTrial<T>(
  workload: unknown,
  parameters: CommandParameters,
  sample: number,
  use: (runOnce: RunOnce) => Promise<T>,
): Promise<T> {
  return withScratchFolder(async (folder) => {
    const file = await writeWorkload(workload, parameters.workload_format, folder);
    const { cwd, cpus, timeout, setup, cleanup, output } = parameters;
    const env = { SCHEDLAB_SAMPLE: String(sample), ...(file && { SCHEDLAB_WORKLOAD: file }), ...parameters.env };
    const launchOf = (command: readonly string[]): Launch => {
      if (!file && command.some((argument) => argument.includes(PLACEHOLDER)))
        throw new InputError(`${PLACEHOLDER} stands for a workload, and the spec has no generator`);
      const filled = command.map((argument) => argument.replaceAll(PLACEHOLDER, () => file ?? ''));
      return { command: filled, cwd, env, timeoutMs: milliseconds(timeout) };
    };
    const step = async (name: string, command: readonly string[] | undefined): Promise<void> => {
      try {
        if (command) await runProcess({ ...launchOf(command), keep: true });
      } catch (error) {
        throw new InputError(`${name}: ${messageOf(error)}`);
      }
    };
    return use(async (command) => {
      let finished: Finished;
      try {
        await step('setup', setup);
        finished = await runProcess({ ...launchOf(command), cpus }, Object.keys(output).length > 0);
      } catch (error) {
        // The first failure is the one to report.
        await step('cleanup', cleanup).catch(() => undefined);
        throw error;
      }
      await step('cleanup', cleanup);
      return finished;
    });
  });
}

export async function measure(
  runOnce: RunOnce,
  command: readonly string[],
  { warmup, output }: CommandParameters,
  sample: number,
): Promise<MetricValues<typeof COMMAND_METRICS>> {
  for (let run = 0; sample === 0 && run < warmup; run++) await runOnce(command);
  const { wall, cpu, peakKiB, stdout, stderr } = await runOnce(command);
  return {
    ...readOutput(output, stdout, stderr),
    wall_time: wall,
    cpu_time: cpu ?? null,
    peak_memory: peakKiB === undefined ? null : 1024 * peakKiB,
  };
}

async function writeWorkload(
  workload: unknown,
  format: CommandParameters['workload_format'],
  folder: string,
): Promise<string | undefined> {
  if (workload === undefined) return undefined;
  const refuse = (loss: string): never => {
    throw new InputError(`${format} cannot hold this task set (${loss}); choose another workload_format`);
  };
  const isSet = workload instanceof TaskSet;
  const file = join(folder, `workload.${isSet ? format : 'json'}`);
  await writeFile(
    file,
    isSet ? WRITERS[format === 'json' ? 'jsonl' : format]([workload], refuse) : JSON.stringify(workload),
  );
  return file;
}
