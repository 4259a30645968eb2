import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Problem, within } from '../../model/errors.ts';
import { caveatsOf } from '../caveats/caveats.ts';
import { sentenceOf, warningOf } from '../caveats/wording.ts';
import type { Figure } from '../spec/figure-schema.ts';
import type { LoadedSpec } from '../spec/load.ts';
import type { Spec } from '../spec/schema.ts';
import { eachOutput, type Findings } from '../store/each-output.ts';
import { writeParquet } from '../store/user-query.ts';
import type { Warn } from '../system/options.ts';
import { latexTable } from '../text/latex.ts';
import { formatTable, markdownText } from '../text/table-formats.ts';
import { figureData } from './figure-data.ts';
import { NO_ROWS, prepareFigure, type Setting } from './prepare.ts';
import type { Content } from './write-outputs.ts';

export interface Drawing extends Setting {
  readonly loaded: LoadedSpec;
  readonly warn: Warn;
}

/** Finds the mistakes that show without data. The connection's views are empty. */
export async function checkFigures(drawing: Drawing): Promise<Problem[]> {
  const { connection, loaded, warn } = drawing;
  const figures = await eachOutput(loaded, 'figures', warn, async (figure, _, warnHere) => {
    const { chart } = await prepareFigure(drawing, { ...figure, preset: undefined }, () => undefined);
    if (!figure.chart) return;
    const { compileChart } = await import('./render.ts');
    within(['chart'], () => compileChart(chart, warnHere));
  });
  const tables = await eachOutput(loaded, 'tables', warn, async ({ sql }) => void (await figureData(connection, sql)));
  return [...figures.problems, ...tables.problems];
}

/** Asks the queries of each figure and table. One that fails does not stop the others. Parquet files go into `results`. */
export async function contentsOf(drawing: Drawing, results: string): Promise<Findings<Content>> {
  const { loaded, warn } = drawing;
  const figures = await eachOutput(loaded, 'figures', warn, (figure, name, warnHere) =>
    figureContent({ ...drawing, warn: warnHere }, figure, name),
  );
  const tables = await eachOutput(loaded, 'tables', warn, (table, name, warnHere) =>
    tableContent({ ...drawing, warn: warnHere }, table, name, join(results, loaded.spec.name)),
  );
  return { values: [...figures.values.flat(), ...tables.values], problems: [...figures.problems, ...tables.problems] };
}

async function figureContent(drawing: Drawing, figure: Figure, name: string): Promise<Content[]> {
  const { table, chart, own, provenance, fit } = await prepareFigure(drawing, figure, drawing.warn);
  if (table.rows.length === 0) {
    drawing.warn(NO_ROWS);
    return [];
  }
  const texts = { csv: formatTable(table, 'csv'), 'vl.json': `${JSON.stringify(chart, null, 2)}\n` };
  return [{ name, caption: figure.caption, table: own, texts, provenance, fit }];
}

async function tableContent(
  { connection, evidence, stamp, warn }: Drawing,
  { sql, caption, parquet }: Spec['tables'][string],
  name: string,
  folder: string,
): Promise<Content> {
  const table = await figureData(connection, sql);
  const caveats = await caveatsOf(evidence, { sql, as: 'table' });
  for (const caveat of caveats) warn(warningOf(caveat));
  const notes = caveats.map(sentenceOf);
  const heading = [caption?.trim(), stamp && `(${stamp}.)`].filter(Boolean).join(' ');
  const texts = {
    md: `${heading && `${heading}\n\n`}${formatTable(table, 'markdown')}${notes.map((note) => `\n${markdownText(note)}\n`).join('')}`,
    csv: formatTable(table, 'csv'),
    tex: latexTable(table, heading, notes),
  };
  if (parquet) {
    await mkdir(folder, { recursive: true });
    await writeParquet(connection, sql, join(folder, `${name}.parquet`));
  }
  return { name, caption, table, texts, notes, hasParquet: parquet };
}
