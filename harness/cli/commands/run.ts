import type { Command } from 'commander';
import type { RunOptions } from '../../campaign/options.ts';
import { optimiseSparingly } from '../../system/optimiser.ts';
import { EXIT } from '../exit.ts';
import { interruptible } from '../interruptible.ts';
import {
  choiceOption,
  examples,
  jobsOption,
  jsonOption,
  repeatable,
  resultsOption,
  setOption,
  wholeNumber,
} from '../options.ts';
import { print, printJson } from '../print.ts';

type Flags = RunOptions & { readonly dryRun?: boolean; readonly json?: boolean };

export function addRun(program: Command): void {
  program
    .command('run')
    .summary('run specs, draw their figures and judge their claims')
    .description(
      'Run specs, then draw their figures and judge their claims. Trials that are already stored are reused.',
    )
    .argument('<spec...>', 'spec files, folders of them, or bundled experiments (see schedlab list)')
    .option('--scale <name>', "one of the spec's scales, such as quick or paper")
    .addOption(setOption('path=value', 'override a value of the spec'))
    .addOption(jobsOption())
    .option('--label <text>', 'stored with the run')
    .option('--dry-run', 'say what would run and why, and run nothing')
    .option('--force', 'compute stored trials again')
    .option('--keep-stale', 'reuse trials that older code computed from the same seed, parameters and input files')
    .addOption(resultsOption())
    .addOption(jsonOption())
    .option('--shard <i/n>', 'run only the ith of n shares of the trials; join them with merge')
    .addOption(choiceOption('--executor <name>', 'where to run', ['local', 'slurm']))
    .optionsGroup('With --executor slurm, where --jobs is the cores of each array task (default: 1):')
    .option('--array-size <n>', 'how many array tasks share the work (default: 16)', wholeNumber(1, 10_000))
    .option('--array-limit <n>', 'how many may run at once', wholeNumber(1))
    .option('--partition <name>', 'the partition')
    .option('--account <name>', 'the account to charge')
    .option('--time <limit>', 'for each array task, such as 2:00:00')
    .option('--memory <size>', 'for each array task, such as 2G')
    .addOption(repeatable('--sbatch <argument>', 'a further argument for sbatch, as in --sbatch=--exclusive'))
    .option('--detach', 'submit and return; the same command picks the jobs up')
    .addHelpText(
      'after',
      examples(
        'schedlab run my-spec.yaml',
        'schedlab run msrp-mrsp --scale quick',
        "schedlab run my-spec.yaml --set samples=500 --set 'matrix.tasks=[5, 10]' --dry-run",
        'schedlab run msrp-mrsp --scale paper --executor slurm --array-size 100 --time 30',
      ),
    )
    .action((specs: string[], flags: Flags) => (flags.dryRun ? forecast(specs, flags) : execute(specs, flags)));
}

async function execute(specs: string[], flags: Flags): Promise<void> {
  const { run } = await import('../../api/run.ts');
  const { experimentSummary, failureLines } = await import('../../campaign/text.ts');
  const { claimTotals } = await import('../../claims/text.ts');
  // Node's own modules come compiled for the usual settings, and by here most are loaded.
  optimiseSparingly();
  await interruptible('finished trials are stored, and the same command continues from them', async (hooks) => {
    const { experiments, ...counts } = await run(specs, {
      ...flags,
      ...hooks,
      onExperiment: (result) => {
        for (const line of failureLines(result)) hooks.onNotice(line);
        if (flags.json) printJson(result);
        else print(experimentSummary(result));
      },
    });
    const claims = experiments.flatMap((experiment) => experiment.claims);
    if (flags.json) printJson(counts);
    else if (flags.detach) print('The same command without --detach follows the jobs, and finishes the run.');
    else print(`${claims.length > 0 ? `${claimTotals(claims)} ` : ''}The results are in ${flags.results}.`);
    if (counts.failed > 0 || claims.some(({ failed }) => failed)) process.exitCode = EXIT.failed;
  });
}

async function forecast(specs: string[], flags: Flags): Promise<void> {
  const { dryRun } = await import('../../api/run.ts');
  const { forecastSummary, forecastTotals } = await import('../../campaign/text.ts');
  const forecasts = await dryRun(specs, flags);
  for (const each of forecasts) print(flags.json ? JSON.stringify(each) : forecastSummary(each));
  if (!flags.json) return;
  printJson(forecastTotals(forecasts));
}
