import type { Command } from 'commander';
import type { ExportOptions } from '../../api/export.ts';
import { counted } from '../../text/phrases.ts';
import { examples, jsonOption, resultsOption } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addExport(program: Command): void {
  program
    .command('export')
    .summary('save the history as Parquet')
    .description('Save the numbers of every run as one Parquet file, a row per value. schedlab import restores it.')
    .argument('<file>', 'the file to write, ending in .parquet')
    .option('--experiment <name>', 'only this one (default: all)')
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText('after', examples('schedlab export history.parquet'))
    .action(async (file: string, flags: ExportOptions & { readonly json?: boolean }) => {
      const saved = await (await import('../../api/export.ts')).exportHistory(file, flags);
      if (flags.json) printJson(saved);
      else print(`Saved ${counted(saved.runs, 'run')} with ${counted(saved.values, 'value')} in ${file}.`);
    });
}
