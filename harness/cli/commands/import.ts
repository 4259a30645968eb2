import type { Command } from 'commander';
import { counted } from '../../text/phrases.ts';
import type { ImportOptions } from '../../tracking/import/types.ts';
import { importedLines } from '../../tracking/upkeep-text.ts';
import { choiceOption, examples, jsonOption, repeatable, resultsOption } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addImport(program: Command): void {
  program
    .command('import')
    .summary("store another tool's results, or a saved history")
    .description(
      'Store the results of hyperfine, Google Benchmark, pytest-benchmark, JMH, go test, cargo bench, criterion, vitest, BenchmarkDotNet, github-action-benchmark, cyclictest, rtla timerlat or rt-app, a CSV file, or the Parquet file of schedlab export. The content tells which. Times become seconds, and sizes bytes.',
    )
    .argument('<file>', 'the results; - for standard input')
    .option('--experiment <name>', 'the experiment they belong to')
    .option('--label <text>', 'a name for compare')
    .option('--commit <hash>', 'the commit that was measured')
    .option('--branch <name>', 'its branch')
    .option('--date <date>', "when, as in 2026-01-31T02:00Z (default: the file's own, or now)")
    .addOption(
      choiceOption('--better <direction>', 'for every metric, where the units do not tell', ['lower', 'higher']),
    )
    .addOption(repeatable('--factor <column>', 'a CSV column of numbers that is a parameter'))
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab import hyperfine.json --experiment start-up --label before',
        'schedlab import times.csv --experiment sort --commit 61e9540 --date 2026-01-31 --factor size',
        'go test -bench . -count 10 ./... | schedlab import - --experiment codec',
        'schedlab import history.parquet',
      ),
    )
    .action(async (file: string, flags: ImportOptions & { readonly json?: boolean }) => {
      const result = await (await import('../../api/import.ts')).importResults(file, flags);
      const { failed } = result;
      if (failed > 0)
        process.stderr.write(`warning: ${counted(failed, 'trial')} had failed, and will count in no mean\n`);
      if (flags.json) return printJson(result);
      for (const line of importedLines(result)) print(line);
    });
}
