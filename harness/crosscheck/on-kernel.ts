import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { usableCores } from '../../model/cores.ts';
import { InputError, messageOf } from '../../model/errors.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { measureCosts, profileText } from '../evaluate/calibrate.ts';
import { callOf, type Prepared, prepare } from '../modules/module-call.ts';
import { progressSince } from '../system/options.ts';
import type { Counterexample } from './counterexample.ts';
import { Examiner, judgeOf, type Pairing } from './examiner.ts';
import { type Findings, noFindings } from './findings.ts';
import { type CrosscheckJob, searchOf } from './job.ts';
import { type Agreement, examineOnKernel } from './three-way.ts';
import type { CrosscheckOptions, KernelComparison } from './types.ts';

export interface KernelSearch {
  readonly findings: Findings;
  readonly comparison: KernelComparison;
  /** The test with its profile, and the kernel in the simulator's place. */
  readonly pairing: Pairing;
  readonly found: Counterexample[];
}

const CALIBRATION_SETS = 20;

/** Holds a test and the simulator against a real kernel, once both have been given its costs. */
export async function searchKernel(
  kernel: Prepared<'backend'>,
  job: CrosscheckJob,
  base: string,
  options: CrosscheckOptions,
): Promise<KernelSearch> {
  const search = await searchOf(job);
  const setOf = (sample: number): TaskSet => search.transform(search.draw(sample), sample);
  const isOwn = job.test.settings.profile !== undefined;
  const profile = isOwn ? String(job.test.settings.profile) : `${base}-profile.yaml`;
  const withCosts = <C extends Pairing['test']>(call: C): C => ({ ...call, settings: { ...call.settings, profile } });
  const measured = await measureCosts(kernel, calibrationSets(job, setOf).slice(isOwn ? -1 : 0));
  if (!isOwn) {
    await mkdir(dirname(profile), { recursive: true });
    await writeFile(profile, profileText(measured));
  }
  const [test, simulator] = [withCosts(job.test), withCosts(job.simulator)];
  const examiner = await Examiner.create({ test, simulator }).catch((error: unknown) => {
    throw new InputError(
      `${options.test} cannot be given the kernel's costs, as fp-rta and edf-rta can: ${messageOf(error)}`,
    );
  });
  const threeWay = {
    ...search,
    examiner,
    kernel: judgeOf(kernel),
    simulator: judgeOf(await prepare(simulator)),
    tickNs: measured.tick_ns,
  };

  const findings = noFindings();
  const agreement: Agreement = { errors: [], otherReleases: 0 };
  const found = new Map<number, Counterexample>();
  const report = progressSince(options.test, job.end, options.onProgress);
  let [next, done] = [0, 0];
  // The work is in the guests' own processes, so these need no threads.
  const lane = async (): Promise<void> => {
    while (next < job.end) {
      const sample = next++;
      const counterexample = await examineOnKernel(threeWay, sample, findings, agreement).catch((error: unknown) => {
        next = job.end;
        throw new InputError(`set ${sample + 1} cannot be run: ${messageOf(error)}`);
      });
      if (counterexample) found.set(sample, counterexample);
      report(++done);
    }
  };
  await Promise.all(Array.from({ length: options.jobs ?? usableCores() }, lane));

  const errors = Float64Array.from(agreement.errors).sort();
  const quantile = (share: number): number | null => errors[Math.ceil(share * errors.length) - 1] ?? null;
  const spread = { median_error: quantile(0.5), p95_error: quantile(0.95), max_error: quantile(1) };
  return {
    findings,
    comparison: {
      backend: kernel.ref.use,
      settings: kernel.settings,
      profile,
      other_releases: agreement.otherReleases,
      ...spread,
    },
    pairing: { test, simulator: callOf(kernel) },
    found: [...found].sort(([a], [b]) => a - b).map(([, counterexample]) => counterexample),
  };
}

/** Generated sets are not measured on themselves, but on later ones. The largest comes last: it sizes the worst costs. */
function calibrationSets({ source, end }: CrosscheckJob, setOf: (sample: number) => TaskSet): TaskSet[] {
  const [first, count] = Array.isArray(source) ? [0, end] : [end, 10 * CALIBRATION_SETS];
  const sets = Array.from({ length: count }, (_, index) => setOf(first + index));
  return [...sets.slice(0, CALIBRATION_SETS - 1), sets.reduce((a, b) => (b.tasks.length > a.tasks.length ? b : a))];
}
