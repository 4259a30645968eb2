import type { Command } from 'commander';
import { replayText } from '../../replay/text.ts';
import type { ReplayOptions } from '../../replay/types.ts';
import { EXIT } from '../exit.ts';
import { examples, jsonOption, resultsOption, storedScaleOption, wholeNumber } from '../options.ts';
import { printJson } from '../print.ts';
import { addTraceOptions } from '../task-set-options.ts';

export function addReplay(program: Command): void {
  const command = program
    .command('replay')
    .summary('bring back the workload and schedule of a stored trial')
    .description(
      'Print the workload of a stored trial as a JSON line, run the trial again, and compare. Exits 1 if the result is not the stored one.',
    )
    .argument('[experiment]', 'default: the one last run')
    .option('--variant <name>', 'the variant')
    .option('--sample <n>', 'the sample, counting from 0', wholeNumber(0))
    .option('--where <sql>', 'a condition on the factors and metrics')
    .option('--run <id>', 'a run_id from the view runs (default: the last run)')
    .addOption(storedScaleOption());
  addTraceOptions(command)
    .option(
      '--horizon <time>',
      'for the trace of an analysis trial: how long to simulate (default: twice the longest period)',
    )
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab replay rm-vs-edf --variant RM --where "utilization = 0.9 and not schedulable" --trace miss.svg',
        'schedlab replay rm-vs-edf --variant EDF --sample 17 --where "tasks = 5" | schedlab analyze - --test edf-rta',
      ),
    )
    .action(async (experiment: string | undefined, flags: ReplayOptions & { readonly json?: boolean }) => {
      const { replay } = await import('../../api/replay.ts');
      const result = await replay(experiment, flags);
      process.stderr.write(`${replayText(result)}\n`);
      printJson(flags.json ? result : result.workload);
      if (result.differing.length > 0) process.exitCode = EXIT.failed;
    });
}
