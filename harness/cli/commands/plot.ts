import type { Command } from 'commander';
import type { PlotOptions } from '../../api/plot.ts';
import { FIGURE_FORMATS, PRESET_NAMES } from '../../spec/figure-formats.ts';
import { choiceOption, examples, jsonOption, repeatableChoice, resultsOption, storedScaleOption } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addPlot(program: Command): void {
  program
    .command('plot')
    .summary('draw figures and tables from stored results')
    .description('Draw the figures and tables that the spec has now, from stored results. No trial is run.')
    .argument('[name]', 'an experiment, a paper or a spec file (default: all that are stored)')
    .addOption(repeatableChoice('--format <format>', 'the kind of picture', FIGURE_FORMATS))
    .addOption(choiceOption('--preset <name>', 'fit every figure to a width', PRESET_NAMES))
    .addOption(storedScaleOption())
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab plot',
        'schedlab plot msrp-mrsp --format pdf --preset two-column',
        'schedlab plot demo --format pdf --format png',
      ),
    )
    .action(async (name: string | undefined, flags: PlotOptions & { readonly json?: boolean }) => {
      const { plot } = await import('../../api/plot.ts');
      const files = await plot(name, flags);
      if (flags.json) printJson(files);
      else print(files.join('\n') || 'Nothing was drawn. Figures go under figures in the spec.');
    });
}
