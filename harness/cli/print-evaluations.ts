import type { Evaluation } from '../evaluate/evaluate.ts';
import { setSummary } from '../evaluate/text.ts';
import { print, printJsonLines } from './print.ts';

export async function printEvaluations(evaluations: readonly Evaluation[], json = false): Promise<void> {
  if (json) await printJsonLines(evaluations.map(({ result }) => result));
  else print(evaluations.map(setSummary).join('\n'));
}
