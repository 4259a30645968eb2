import { type Command, Option } from 'commander';
import type { CrosscheckOptions, CrosscheckResult } from '../../api/crosscheck.ts';
import { EXIT } from '../exit.ts';
import { examples, jobsOption, jsonOption, repeatable, resultsOption, setOption, wholeNumber } from '../options.ts';
import { counted, grouped, print, printJson } from '../print.ts';
import { ProgressDisplay } from '../progress.ts';
import { addTaskSetOptions, TASK_SET_FILE } from '../task-set-options.ts';

export function addCrosscheck(program: Command): void {
  const command = program
    .command('crosscheck')
    .summary('look for a schedule that beats a test')
    .description(
      'Push task sets to the edge of what a test accepts, and search the simulator for their worst schedules. If a schedule beats a bound, shrink the set, save it with its Gantt chart, and exit 1.',
    )
    .argument('[file]', `${TASK_SET_FILE} (default: generated sets)`)
    .requiredOption('--test <name>', 'a built-in test, or the path of a plug-in')
    .addOption(setOption('key=value', 'a parameter of the test; overheads reach the simulator too'))
    .option('--policy <name>', 'what to simulate (default: what the test is a test of, or fp)')
    .option('--protocol <name>', 'likewise, and for the test where it has a choice')
    .addOption(repeatable('--simulator-set <key=value>', 'a parameter of the simulator alone'))
    .option('--on <back end>', 'emulator: calibrate, then hold the test and the simulator against the real kernel')
    .addOption(repeatable('--on-set <key=value>', 'a parameter of that back end'))
    .option('--generator <name>', "default: stress, kept within the test's assumptions")
    .addOption(repeatable('--generator-set <key=value>', 'a parameter of the generator'))
    .option('--count <n>', 'how many sets to generate (default: 1000, or 200 with --on)', wholeNumber(1, 100_000_000))
    .option('--schedules <n>', 'per set (default: 100, or 1000 for a file; with --on, 2 or 20)', wholeNumber(1))
    .option(
      '--seconds <n>',
      'search for this long (default: up to 10, unless a file, --count or --schedules is given)',
      wholeNumber(1, 1_000_000),
    )
    .addOption(
      new Option(
        '--time <model>',
        'discrete keeps arrivals on whole steps (default: what the test is a test of, or dense)',
      ).choices(['dense', 'discrete']),
    );
  addTaskSetOptions(command)
    .addOption(jobsOption())
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab crosscheck --test nested-mrsp-unsafe',
        'schedlab crosscheck --test ./my-test.ts --policy edf --generator-set deadlines=constrained',
        'schedlab crosscheck --test ./my-test.ts --seconds 600',
        'schedlab crosscheck --test edf-rta --on emulator --on-set queue=heap',
        'schedlab crosscheck tasks.yaml --test fp-rta --protocol pip --set release=2us',
      ),
    )
    .action(async (sets: string | undefined, flags: CrosscheckOptions & { readonly json?: boolean }) => {
      const { crosscheck } = await import('../../api/crosscheck.ts');
      const display = new ProgressDisplay('sets');
      const result = await crosscheck({ ...flags, sets, onProgress: (progress) => display.update(progress) }).finally(
        () => display.clear(),
      );
      if (flags.json) printJson(result);
      else print(summary(result));
      if (result.violations > 0 || result.kernel?.other_releases) process.exitCode = EXIT.failed;
    });
}

function summary(result: CrosscheckResult): string {
  const { test, simulator, sets, accepted, schedules, jobs, bounds, reached, violations, counterexample, kernel } =
    result;
  const simulated = Object.entries({ ...simulator, ...kernel?.settings }).map(
    ([name, value]) => `${name} ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const lines = [
    `${test} against the ${kernel?.backend ?? 'simulator'} (${simulated.join(', ')})`,
    `  ${counted(sets, 'set')}, ${grouped(accepted)} accepted; ${counted(schedules, 'schedule')} of ${counted(jobs, 'job')} in all`,
    ...(bounds > 0
      ? [`  ${counted(bounds, 'response bound')}${kernel ? '' : `, ${grouped(reached)} of them reached exactly`}`]
      : []),
    ...(kernel ? comparisonLines(kernel) : effortLines(result)),
  ];
  const longer = result.ending === 'time' ? ' Time ran out: --seconds gives the search more.' : '';
  if (!counterexample) return [...lines, `No schedule beat the test. That is evidence, not proof.${longer}`].join('\n');
  const { message, set, files } = counterexample;
  const shrunk = `${kernel ? 'The smallest has' : 'Shrunk to'} ${counted(set.tasks.length, 'task')}: ${message}.`;
  return [
    ...lines,
    `UNSAFE: a schedule beat the test in ${counted(violations, 'set')}. ${shrunk}`,
    ...(counterexample.between_steps
      ? ['  This needs arrivals between whole steps. If the test rules those out, check it with --time discrete.']
      : []),
    ...files.map((file) => `  wrote ${file}`),
  ].join('\n');
}

function effortLines({ variations, edges, climbs, summits, between_steps }: CrosscheckResult): string[] {
  return [
    ...(edges > 0
      ? [`  ${counted(variations, 'variation')} of those sets, ${grouped(edges)} at the edge of acceptance`]
      : []),
    `  ${counted(climbs, 'climb')} on one task's response, ${grouped(summits)} right up to its bound or deadline`,
    `  ${counted(between_steps, 'schedule')} with arrivals between whole steps`,
  ];
}

function comparisonLines({
  profile,
  other_releases,
  median_error,
  p95_error,
  max_error,
}: NonNullable<CrosscheckResult['kernel']>): string[] {
  const percent = (share: number | null): string => (share === null ? 'unknown' : `${(100 * share).toFixed(2)}%`);
  return [
    `  the kernel's costs, from instructions and not cycles, are in ${profile}`,
    `  with them the simulator's releases ${other_releases === 0 ? "equal the kernel's" : `DIFFER in ${counted(other_releases, 'schedule')}`}`,
    `  its error in worst responses: median ${percent(median_error)}, 95th percentile ${percent(p95_error)}, most ${percent(max_error)}`,
  ];
}
