import { type Command, Option } from 'commander';
import { formatTable } from '../../text/table-formats.ts';
import type { ChangesOptions } from '../../tracking/find-changes.ts';
import { EXIT } from '../exit.ts';
import { choiceOption, examples } from '../options.ts';
import { print, printJson, printJsonLines } from '../print.ts';
import { sinceOption, withTrackingOptions } from '../tracking-options.ts';

const FORMATS = ['table', 'markdown', 'json'] as const;

type Format = (typeof FORMATS)[number];
type Flags = ChangesOptions & { readonly series?: string; readonly format?: Format; readonly json?: boolean };

export function addChanges(program: Command): void {
  withTrackingOptions(program.command('changes'))
    .summary('find the steps in the history of each metric')
    .description(
      'Find change points over all stored runs, and draw the trends. Exits 1 on a regression that is neither accepted nor recovered, and on a benchmark that fails.',
    )
    .option('--branch <name>', 'whose history to read (default: main, or the one with most runs)')
    .option('--accept <commit>', 'record the regressions that begin at this commit, label or run as known')
    .option('--reason <text>', 'why they are accepted')
    .addOption(sinceOption())
    .addOption(
      new Option(
        '--series <file>',
        'read CSV or {"id", "values"} lines instead of the store; - for standard input',
      ).conflicts([
        'accept',
        'accepted',
        'branch',
        'experiment',
        'gate',
        'threshold',
        'scale',
        'since',
        'ignore',
        'rename',
      ]),
    )
    .addOption(choiceOption('--format <format>', 'how to print them', FORMATS))
    .addHelpText(
      'after',
      examples(
        'schedlab changes',
        'schedlab changes --accept 61e9540 --reason "bounds checks are back on"',
        "schedlab changes --since v2.0 --ignore 'net/*' --threshold render=30%",
        'schedlab changes --series examples/made-up/nights.csv --json',
      ),
    )
    .action((flags: Flags) => {
      const format = flags.json ? 'json' : (flags.format ?? 'table');
      return flags.series === undefined ? inHistory(flags, format) : inSeries(flags.series, format);
    });
}

async function inHistory(flags: Flags, format: Format): Promise<void> {
  const { changes } = await import('../../api/changes.ts');
  const { changesMarkdown, changesText } = await import('../../tracking/changes-formats.ts');
  const found = await changes(flags);
  if (format === 'json') printJson(found);
  else
    print(
      format === 'markdown' ? changesMarkdown(found) : `${changesText(found)}\nThe trends are in ${found.files[0]}.`,
    );
  if (found.regressions > 0) process.exitCode = EXIT.failed;
}

async function inSeries(file: string, format: Format): Promise<void> {
  const all = (await import('../../api/series-changes.ts')).seriesChanges(file);
  if (format === 'json') return printJsonLines(all);
  const { seriesTable } = await import('../../tracking/series-changes.ts');
  print(formatTable(seriesTable(all), format));
}
