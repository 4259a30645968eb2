import type { Command } from 'commander';
import type { PruneOptions } from '../../tracking/prune.ts';
import { prunedText } from '../../tracking/upkeep-text.ts';
import { examples, jsonOption, resultsOption, wholeNumber } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addPrune(program: Command): void {
  program
    .command('prune')
    .summary('remove old runs')
    .description(
      'Remove old runs for good. The last run of each experiment and scale stays, and so does any whose trials a remaining run reuses.',
    )
    .option('--keep <n>', 'how many of the latest runs of each experiment and scale stay', wholeNumber(1))
    .option('--before <date>', 'remove only runs before this date, such as 2026-01-31')
    .option('--experiment <name>', 'only this one (default: all)')
    .option('--dry-run', 'list them, and remove nothing')
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples('schedlab prune --keep 30 --dry-run', 'schedlab prune --before 2026-01-01 --experiment start-up'),
    )
    .action(async (flags: PruneOptions & { readonly json?: boolean }) => {
      const pruned = await (await import('../../api/prune.ts')).prune(flags);
      if (flags.json) return printJson(pruned);
      print(prunedText(pruned, flags.dryRun));
    });
}
