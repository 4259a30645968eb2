import type { Command } from 'commander';
import type { MergeOptions } from '../../api/merge.ts';
import { counted } from '../../text/phrases.ts';
import { examples, jsonOption, resultsOption } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addMerge(program: Command): void {
  program
    .command('merge')
    .summary('add the results of shards or other machines')
    .description(
      'Add the runs of other results folders to this one. It names missing shards, and refuses conflicting results.',
    )
    .argument('<dir...>', 'results folders')
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText('after', examples('schedlab merge shard-* && schedlab check && schedlab report'))
    .action(async (folders: string[], flags: MergeOptions & { readonly json?: boolean }) => {
      const merged = await (await import('../../api/merge.ts')).merge(folders, flags);
      if (flags.json) printJson(merged);
      else print(`Added ${counted(merged.added, 'segment')} to ${flags.results}; ${merged.known} were there already.`);
    });
}
