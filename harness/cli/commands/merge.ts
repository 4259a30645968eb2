import type { Command } from 'commander';
import type { MergeOptions } from '../../api/merge.ts';
import { counted } from '../../text/phrases.ts';
import { EXIT } from '../exit.ts';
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
    .option('--complete', 'exit 1 if a shard is missing or unfinished, after merging the others')
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText('after', examples('schedlab merge --complete shard-* && schedlab check && schedlab report'))
    .action(
      async (folders: string[], flags: MergeOptions & { readonly json?: boolean; readonly complete?: boolean }) => {
        const merged = await (await import('../../api/merge.ts')).merge(folders, flags);
        if (flags.complete && merged.missing.length > 0) process.exitCode = EXIT.failed;
        if (flags.json) printJson(merged);
        else
          print(`Added ${counted(merged.added, 'segment')} to ${flags.results}; ${merged.known} were there already.`);
      },
    );
}
