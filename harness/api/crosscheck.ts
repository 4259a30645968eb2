import { basename, extname, join } from 'node:path';
import { toTaskSetInput } from '../../model/task-set/task-set-output.ts';
import { type Counterexample, simplestOf, smallestOf } from '../crosscheck/counterexample.ts';
import { effortOf, shrinkingEnd } from '../crosscheck/effort.ts';
import { Examiner } from '../crosscheck/examiner.ts';
import { jobsOf, kernelDefaults } from '../crosscheck/jobs-of.ts';
import { searchKernel } from '../crosscheck/on-kernel.ts';
import { pair } from '../crosscheck/pair.ts';
import { searchAll } from '../crosscheck/pool.ts';
import { reviewSearch } from '../crosscheck/review.ts';
import { saveCounterexample } from '../crosscheck/save.ts';
import type { CrosscheckOptions, CrosscheckResult } from '../crosscheck/types.ts';
import { DEFAULT_RESULTS, warnerOf } from '../system/options.ts';

/** Looks for a simulated schedule that beats a test. If there is one, it is shrunk and saved with its Gantt chart. */
export async function crosscheck(options: CrosscheckOptions): Promise<CrosscheckResult> {
  const warn = warnerOf(options);
  const { pairing, kernel, ...covered } = await pair(options);
  const { count, jobOf } = await jobsOf(
    kernel ? { ...kernelDefaults(options), ...options } : options,
    pairing,
    covered,
    warn,
  );
  const effort = effortOf(options, count);
  const base = join(options.results ?? DEFAULT_RESULTS, 'crosscheck', basename(options.test, extname(options.test)));
  const onKernel = kernel && (await searchKernel(kernel, jobOf(0, count), base, options));
  const { findings, ending } = onKernel
    ? { findings: onKernel.findings, ending: 'done' as const }
    : await searchAll(jobOf, effort, (progress) => options.onProgress?.({ experiment: options.test, ...progress }));
  const { counts, violations, flaws } = findings;
  reviewSearch(options.test, findings, ending, warn);
  const result = {
    test: options.test,
    simulator: pairing.simulator.settings,
    ...counts,
    violations,
    ending,
    counterexample: null,
    ...(onKernel && { kernel: onKernel.comparison }),
  };
  if (violations === 0) return result;
  const smallest: Counterexample = onKernel
    ? smallestOf(onKernel.found)
    : await simplestOf(flaws, await Examiner.create(pairing), shrinkingEnd(effort));
  const files = await saveCounterexample(smallest, onKernel?.pairing ?? pairing, base, warn);
  const { violation, set, analysed = set } = smallest;
  const found = { ...violation, set: toTaskSetInput(set), between_steps: set.places > analysed.places, files };
  return { ...result, counterexample: found };
}
