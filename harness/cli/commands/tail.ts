import type { Command } from 'commander';
import type { TailOptions } from '../../tail/types.ts';
import { examples, jsonOption, repeatable, resultsOption, storedScaleOption } from '../options.ts';
import { print, printJson } from '../print.ts';

type Flags = Omit<TailOptions, 'probability'> & { readonly probability?: string[]; readonly json?: boolean };

export function addTail(program: Command): void {
  program
    .command('tail')
    .summary('fit the tail of a column of times')
    .description(
      'Test a column for independence, fit an exponential tail (MBPTA-CV), and draw its exceedance plot. The estimates are not guaranteed bounds.',
    )
    .argument('<column>', 'a metric, or a column of the view or file')
    .option('--experiment <name>', 'whose results to read (default: the one last run)')
    .option('--from <view>', 'a view or a query (default: trials, or observations for a distribution)')
    .option('--where <sql>', 'a condition that leaves one variant at one point')
    .option('--file <csv>', 'read this file instead of the store; - for standard input')
    .addOption(repeatable('--probability <p>', 'with which a run exceeds the estimate (default: 1e-3 to 1e-12)'))
    .option('--ignore-tests', 'fit even if the runs are dependent or drift')
    .option('--output <figure>', 'an .svg, .png or .pdf file (default: _tails/COLUMN.svg among the results)')
    .addOption(storedScaleOption())
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab tail cycles --file runs.csv --output tail.pdf',
        `schedlab tail alone --experiment mc2-multicore-cache-kernels --where "kernel = 'fft'"`,
      ),
    )
    .action(async (column: string, flags: Flags) => {
      const { tail } = await import('../../api/tail.ts');
      const result = await tail(column, { ...flags, probability: flags.probability?.map(Number) });
      if (flags.json) printJson(result);
      else print((await import('../../tail/text.ts')).tailText(result));
    });
}
