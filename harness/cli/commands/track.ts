import type { Command } from 'commander';
import type { TrackOptions } from '../../tracking/track/types.ts';
import { EXIT } from '../exit.ts';
import { interruptible } from '../interruptible.ts';
import { choiceOption, examples, jsonOption, repeatable, resultsOption } from '../options.ts';
import { print, printJson } from '../print.ts';
import { sinceOption, withPolicyOptions, withSpecOptions } from '../tracking-options.ts';

const FORMATS = ['table', 'markdown', 'json'] as const;

type Flags = TrackOptions & { readonly format?: (typeof FORMATS)[number]; readonly json?: boolean };

export function addTrack(program: Command): void {
  const command = program
    .command('track')
    .summary('add a night to a history, and fail on a regression')
    .description(
      "Restore a history, run a spec or import another tool's results, save the history, and judge it. Exits 1 on a regression or a benchmark that fails. A branch is compared with the main line, and is not saved.",
    )
    .argument('<source>', 'a spec, a folder of specs, or a file that import reads')
    .requiredOption('--history <file>', 'the Parquet file that holds the nights')
    .option('--start', 'begin that file if there is none')
    .option('--experiment <name>', "the experiment that the night belongs to (default: a spec's name)")
    .option('--commit <hash>', 'the commit that was measured (default: the one checked out)')
    .option('--branch <name>', 'its branch')
    .option('--date <date>', 'when, as in 2026-01-31T02:00Z')
    .option('--label <text>', 'a name for compare')
    .option('--main <branch>', 'the branch that the history follows (default: main, or the one with most runs)')
    .addOption(sinceOption());
  withSpecOptions(withPolicyOptions(command))
    .addOption(choiceOption('--better <direction>', "where a file's units do not tell", ['lower', 'higher']))
    .addOption(repeatable('--factor <column>', 'a CSV column of numbers that is a parameter'))
    .addOption(resultsOption())
    .addOption(choiceOption('--format <format>', 'how to print the verdict', FORMATS))
    .addOption(jsonOption().conflicts('format'))
    .addHelpText(
      'after',
      examples(
        'schedlab track benchmarks.yaml --history history.parquet --start',
        'schedlab track out.json --experiment parser --history history.parquet --format markdown',
      ),
    )
    .action(async (source: string, flags: Flags) => {
      const { track } = await import('../../api/track.ts');
      const { failureLines } = await import('../../campaign/text.ts');
      const { trackedMarkdown, trackedText } = await import('../../tracking/track/text.ts');
      await interruptible('the history is as it was', async (hooks) => {
        const tracked = await track(source, {
          ...flags,
          ...hooks,
          onExperiment: (result) => {
            for (const line of failureLines(result)) hooks.onNotice(line);
            for (const { claim, failed } of result.claims)
              if (failed) hooks.onNotice(`${result.experiment}: the claim ${claim} failed`);
          },
        });
        if (flags.json || flags.format === 'json') printJson(tracked);
        else print((flags.format === 'markdown' ? trackedMarkdown : trackedText)(tracked, flags.history));
        if (!tracked.passed) process.exitCode = EXIT.failed;
      });
    });
}
