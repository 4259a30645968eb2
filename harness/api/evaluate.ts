import { type AnalyzeOptions, analyzeSets, type SimulateOptions, simulateSets } from '../evaluate/evaluate.ts';
import type { TaskSets } from '../evaluate/task-sets.ts';
import type { SetResult } from '../modules/set-result.ts';

export async function analyze(sets: TaskSets, options: AnalyzeOptions): Promise<SetResult[]> {
  return (await analyzeSets(sets, options)).map(({ result }) => result);
}

export async function simulate(sets: TaskSets, options: SimulateOptions): Promise<SetResult[]> {
  return (await simulateSets(sets, options)).map(({ result }) => result);
}
