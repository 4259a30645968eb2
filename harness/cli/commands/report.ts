import { watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../model/errors.ts';
import type { NotebookOptions } from '../../report/options.ts';
import { reportError } from '../exit.ts';
import { choiceOption, examples, jsonOption, resultsOption, storedScaleOption } from '../options.ts';
import { print } from '../print.ts';
import { ProgressDisplay } from '../progress.ts';

type Flags = NotebookOptions & { readonly watch?: boolean; readonly json?: boolean };

/** Editors save in several steps. */
const SETTLE_MS = 100;

export function addReport(program: Command): void {
  program
    .command('report')
    .summary('write the scorecard site, or render a notebook')
    .description(
      'Write a site with the scorecard and a page for each experiment, which opens from disk. With a notebook, render that instead.',
    )
    .argument('[notebook]', 'Markdown with sql and vega-lite cells; or tour, edf-against-fp or nightly-review')
    .addOption(choiceOption('--format <format>', "the notebook's", ['html', 'markdown']))
    .option('--output <file>', 'where to write the notebook (default: in the results folder)')
    .option('--watch', 'render the notebook again whenever it is saved')
    .addOption(storedScaleOption())
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples('schedlab report', 'schedlab report tour', 'schedlab report notes.md --output paper/notes.md --watch'),
    )
    .action(async (notebook: string | undefined, flags: Flags) => {
      const display = new ProgressDisplay(notebook === undefined ? 'experiments' : 'trials');
      const options: NotebookOptions = { ...flags, onProgress: (progress) => display.update(progress) };
      const say = (file: string): void => print(flags.json ? JSON.stringify({ file }) : file);
      if (notebook === undefined) {
        if (flags.watch || flags.output || flags.format)
          throw new InputError('--watch, --output and --format are for a notebook; name one');
        return say(await (await import('../../api/report.ts')).report(options));
      }
      const { renderNotebook } = await import('../../api/notebook.ts');
      const { notebookFile } = await import('../../report/notebook/files.ts');
      const render = async (): Promise<void> => say(await renderNotebook(notebook, options));
      return flags.watch ? renderOnSave(notebookFile(notebook), render) : render();
    });
}

// The folder is watched, as an editor may replace the file.
function renderOnSave(file: string, render: () => Promise<void>): Promise<never> {
  let rendering: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      rendering = rendering.then(render).catch(reportError);
    }, SETTLE_MS);
  };
  return new Promise((_, reject) => {
    watch(dirname(file), (__, name) => name === basename(file) && soon()).on('error', reject);
    process.stderr.write(`Watching ${file}; Ctrl-C stops.\n`);
    soon();
  });
}
