import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { evaluateOn } from '../report/notebook/evaluate-on.ts';
import { notebookFile, outputOf } from '../report/notebook/files.ts';
import { missingRuns } from '../report/notebook/missing-runs.ts';
import { readNotebook } from '../report/notebook/parse.ts';
import { writeHtml, writeMarkdown } from '../report/notebook/write.ts';
import type { NotebookOptions } from '../report/options.ts';
import { withStored } from '../store/stored.ts';
import { DEFAULT_RESULTS, warnerOf } from '../system/options.ts';

/** Renders a notebook over the stored results, and returns the file that it wrote. */
export async function renderNotebook(name: string, options: NotebookOptions = {}): Promise<string> {
  const file = notebookFile(name);
  const { results = DEFAULT_RESULTS } = options;
  const { format, output } = outputOf(file, options);
  const notebook = readNotebook(file);
  const warn = warnerOf(options);
  const reading = { ...options, results, scale: options.scale ?? notebook.scale, onWarning: warn };
  for await (const { spec, scale } of missingRuns(notebook, dirname(file), reading))
    await (await import('./run.ts')).run(spec, { ...reading, scale });
  const rendered = await withStored(undefined, reading, (opened) => evaluateOn(opened, notebook));
  await mkdir(dirname(output), { recursive: true });
  if (format === 'html') await writeHtml(notebook.title, rendered, dirname(file), output, warn);
  else await writeMarkdown(rendered, output, warn);
  return output;
}
