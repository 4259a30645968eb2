import type { Command } from 'commander';
import type { PruneOptions } from '../../tracking/prune.ts';
import { prunedText } from '../../tracking/upkeep-text.ts';
import { examples, jsonOption, repeatable, resultsOption, wholeNumber } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addPrune(program: Command): void {
  program
    .command('prune')
    .summary('remove old or bad runs')
    .description(
      'Remove runs for good. Unless --run names it, the last run of each experiment and scale stays. So does any whose trials a remaining run reuses.',
    )
    .option('--keep <n>', 'how many of the latest runs of each experiment and scale stay', wholeNumber(1))
    .option('--before <date>', 'remove only runs before this date, such as 2026-01-31')
    .addOption(repeatable('--run <run or commit>', 'remove this run, or all with this label or commit'))
    .option('--history <file>', 'remove them from this history file too')
    .option('--experiment <name>', 'only this one (default: all)')
    .option('--dry-run', 'list them, and remove nothing')
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab prune --keep 30 --dry-run',
        'schedlab prune --before 2026-01-01 --experiment start-up',
        'schedlab prune --run 61e9540 --history history.parquet',
      ),
    )
    .action(async (flags: PruneOptions & { readonly json?: boolean }) => {
      const pruned = await (await import('../../api/prune.ts')).prune(flags);
      if (flags.json) return printJson(pruned);
      print(prunedText(pruned, flags.dryRun));
    });
}
