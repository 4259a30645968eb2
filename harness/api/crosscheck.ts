import { availableParallelism } from 'node:os';
import { basename, extname, join } from 'node:path';
import { InputError } from '../../model/errors.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { TASK_SET } from '../../model/plug-ins/generator.ts';
import { toTaskSetInput } from '../../model/task-set/task-set-output.ts';
import { type Counterexample, simplestOf, smallestOf } from '../crosscheck/counterexample.ts';
import type { Domain } from '../crosscheck/domain.ts';
import { Examiner, type Pairing, requireVerdict } from '../crosscheck/examiner.ts';
import type { JobOf } from '../crosscheck/job.ts';
import { searchKernel } from '../crosscheck/on-kernel.ts';
import { searchAll } from '../crosscheck/pool.ts';
import { saveCounterexample } from '../crosscheck/save.ts';
import type { CrosscheckOptions, CrosscheckResult } from '../crosscheck/types.ts';
import { prepareBackend, prepareTest } from '../evaluate/prepare.ts';
import { locatedSets, prepareTransforms } from '../evaluate/task-sets.ts';
import { callOf, type Prepared } from '../modules/module-call.ts';
import { ModuleUses } from '../modules/module-uses.ts';
import { streamOf } from '../modules/stream.ts';
import { collectSettings } from '../spec/settings.ts';
import { DEFAULT_RESULTS, type Warn, warnerOf } from '../system/options.ts';

const SEARCH_SECONDS = 10;
const SHRINK_SECONDS = 2;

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
  const isOpenEnded = !options.count && !options.schedules && !options.sets && options.generator !== 'file';
  const { seconds = isOpenEnded ? SEARCH_SECONDS : Infinity, jobs: threads = availableParallelism() } = options;
  const effort = { count: isOpenEnded && options.seconds ? Infinity : count, threads, seconds, endsEarly: isOpenEnded };
  const base = join(options.results ?? DEFAULT_RESULTS, 'crosscheck', basename(options.test, extname(options.test)));
  const onKernel = kernel && (await searchKernel(kernel, jobOf(0, count), base, options));
  const { findings, ending } = onKernel
    ? { findings: onKernel.findings, ending: 'done' as const }
    : await searchAll(jobOf, effort, (progress) => options.onProgress?.({ experiment: options.test, ...progress }));
  const { counts, violations, refusal, flaws } = findings;
  if (ending === 'stuck') warn(`${options.test} did not return on some set, so the search was cut short`);
  if (counts.accepted + counts.bounds + counts.edges === 0) {
    const why = refusal ? `refused them: ${refusal}` : ending === 'stuck' ? 'hung' : 'accepted none and gave no bound';
    throw new InputError(
      `nothing was checked, as the test ${why}; choose other sets with --generator-set, --generator or a file`,
    );
  }
  if (refusal) warn(`the test refused ${counts.refused} sets, the first with: ${refusal}`);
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
  const until = seconds === Infinity ? Infinity : Date.now() + 1000 * Math.max(SHRINK_SECONDS, seconds / 5);
  const smallest: Counterexample = onKernel
    ? smallestOf(onKernel.found)
    : await simplestOf(flaws, await Examiner.create(pairing), until);
  const files = await saveCounterexample(smallest, onKernel?.pairing ?? pairing, base, warn);
  const { violation, set, analysed = set } = smallest;
  const found = { ...violation, set: toTaskSetInput(set), between_steps: set.places > analysed.places, files };
  return { ...result, counterexample: found };
}

function kernelDefaults({ sets, generator }: CrosscheckOptions): Partial<CrosscheckOptions> {
  return sets ? { schedules: 20 } : { schedules: 2, ...(generator !== 'file' && { count: 200 }) };
}

async function pair(options: CrosscheckOptions): Promise<{ pairing: Pairing; kernel?: Prepared<'backend'> } & Covered> {
  const { on = 'simulator' } = options;
  const plain = await prepareTest(options.test, {}, options);
  if (on === 'simulator' && options.onSet)
    throw new InputError('--on-set needs --on emulator; the simulator has --simulator-set');
  const stated = plain.module.witness?.(plain.settings).simulator;
  const choice = { policy: options.policy ?? stated?.policy ?? 'fp', protocol: options.protocol ?? stated?.protocol };
  const kernel = on === 'simulator' ? undefined : await prepareBackend(on, choice, { set: options.onSet });
  const ofKernel = kernel?.module.witness?.(kernel.settings);
  const { policy, protocol = stated?.protocol ? undefined : ofKernel?.simulator.protocol } = options;
  // The protocol is the test's too, where the test has such a parameter.
  const test = protocol ? await prepareTest(options.test, { protocol }, options).catch(() => plain) : plain;
  requireVerdict(test.module, options.test);
  const witness = test.module.witness?.(test.settings);
  const simulator = await prepareBackend(
    'simulator',
    { policy, protocol },
    { with: witness?.simulator ?? { policy: 'fp' }, set: options.simulatorSet },
  );
  const workloads =
    ofKernel?.workloads ?? witness?.workloads ?? simulator.module.witness?.(simulator.settings).workloads ?? {};
  const dense = (options.time ?? witness?.time) !== 'discrete';
  const pairing = { test: callOf(test), simulator: callOf(simulator) };
  return { pairing, kernel, workloads: kernel ? workloads : { varied: true, ...workloads }, dense };
}

type Covered = Omit<Domain, 'freedom'>;

async function jobsOf(
  options: CrosscheckOptions,
  pairing: Pairing,
  { workloads, dense }: Covered,
  warn: Warn,
): Promise<{ count: number; jobOf: JobOf }> {
  const { sets, seed = 1, generator = 'stress', schedules = sets ? 1000 : 100, cpus } = options;
  const common = { ...pairing, transforms: (await prepareTransforms(options)).map(callOf), schedules };
  if (sets) {
    if (options.generator || options.generatorSet || options.count)
      throw new InputError('give task sets or the options of a generator, not both');
    const given = locatedSets(sets, options, warn).map(({ set }) => toTaskSetInput(set));
    return {
      count: given.length,
      jobOf: (first, end) => ({
        ...common,
        domain: { freedom: 'schedule', workloads: {}, dense },
        source: given.slice(first, end),
        stream: streamOf(seed),
        first,
        end,
      }),
    };
  }
  const { settings, explain } = collectSettings(
    { cpus },
    { with: generator === 'stress' ? workloads : {}, set: options.generatorSet },
  );
  const use = await new ModuleUses(process.cwd(), warn)
    .get('generator', generator, settings)
    .catch((error: unknown) => {
      throw explain(error);
    });
  if (use.module.makes !== TASK_SET) throw new InputError(`${generator} makes "${use.module.makes}", not task sets`);
  const count = options.count ?? use.module.count?.(use.parameters) ?? 1000;
  // Of another generator's sets, all that is known to be free is how heavy they are.
  const domain: Domain =
    generator === 'stress'
      ? { freedom: 'shape', workloads: use.parameters as Settings, dense }
      : { freedom: generator === 'file' || generator === 'inline' ? 'schedule' : 'work', workloads: {}, dense };
  return {
    count,
    jobOf: (first, end) => ({ ...common, domain, source: callOf(use), stream: streamOf(seed, use), first, end }),
  };
}
