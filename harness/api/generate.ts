import type { TaskSetInput } from '../../model/task-set/task-set-schema.ts';
import { type GenerateOptions, generateLazily } from '../evaluate/generate.ts';

/** The workloads that a spec with this generator, seed and parameters has as its samples 0, 1, 2 and so on. */
export async function generate<W = TaskSetInput>(generator: string, options: GenerateOptions = {}): Promise<W[]> {
  return [...(await generateLazily(generator, options))] as W[];
}
