import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Problem, within } from '../../model/errors.ts';
import { caveatsOf } from '../caveats/caveats.ts';
import { sentenceOf, warningOf } from '../caveats/wording.ts';
import { FIGURE_FORMATS, type FigureFormat } from '../spec/figure-formats.ts';
import type { Figure } from '../spec/figure-schema.ts';
import type { LoadedSpec } from '../spec/load.ts';
import type { Spec } from '../spec/schema.ts';
import { eachOutput, type Findings } from '../store/each-output.ts';
import { writeParquet } from '../store/user-query.ts';
import type { Warn } from '../system/options.ts';
import { latexTable } from '../text/latex.ts';
import type { Table } from '../text/table.ts';
import { formatTable, markdownText } from '../text/table-formats.ts';
import { figureData, type Provenance } from './figure-data.ts';
import { removeLeftovers, takeOutput } from './leftovers.ts';
import { NO_ROWS, prepareFigure, type Setting } from './prepare.ts';
import type { Point } from './render.ts';

export interface Drawing extends Setting {
  readonly loaded: LoadedSpec;
  readonly warn: Warn;
}

/** A figure or table that has been written. */
export interface Drawn {
  readonly name: string;
  readonly caption: string | undefined;
  /** The one to open first, and then all the others. */
  readonly files: readonly string[];
  readonly table: Table;
  /** Of a table: what must be known of the rows behind it. A figure has these on its face. */
  readonly notes?: readonly string[];
  /** Of a figure: its SVG with a mark to point at for every row. */
  readonly svg?: string;
  /** Of a figure: where our own rows are drawn, and what they come from. */
  readonly points?: readonly Point[];
  readonly provenance?: Provenance;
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

/** Writes each figure and table into `folder`. One that fails does not stop the others. */
export async function drawFigures(
  drawing: Drawing,
  folder: string,
  formats: readonly FigureFormat[],
): Promise<Findings<Drawn>> {
  const { loaded, warn } = drawing;
  const names = Object.keys({ ...loaded.spec.figures, ...loaded.spec.tables });
  const figures = await eachOutput(loaded, 'figures', warn, (figure, name, warnHere) =>
    drawFigure({ ...drawing, warn: warnHere }, figure, folder, name, formats),
  );
  const tables = await eachOutput(loaded, 'tables', warn, (table, name, warnHere) =>
    drawTable({ ...drawing, warn: warnHere }, table, folder, name),
  );
  await removeLeftovers(folder, names);
  return { values: [...figures.values.flat(), ...tables.values], problems: [...figures.problems, ...tables.problems] };
}

async function drawFigure(
  drawing: Drawing,
  figure: Figure,
  folder: string,
  name: string,
  formats: readonly FigureFormat[],
): Promise<Drawn[]> {
  const { warn } = drawing;
  // An old picture must never pass for the new results. One of this very chart is put back.
  const earlier = await takeOutput(join(folder, name));
  const { table, chart, own, provenance } = await prepareFigure(drawing, figure, warn);
  if (table.rows.length === 0) {
    warn(NO_ROWS);
    return [];
  }
  const [{ draw }, { pictureOf }] = await Promise.all([import('./render.ts'), import('./pictures.ts')]);
  const { svg, withTargets, points } = await draw(chart, warn);
  const written = `${JSON.stringify(chart, null, 2)}\n`;
  const kept = String(earlier.get('vl.json')) === written ? FIGURE_FORMATS.filter((format) => earlier.has(format)) : [];
  const contents: Record<string, string | Buffer> = {};
  for (const format of new Set([...formats, 'svg' as const, ...kept]))
    contents[format] = kept.includes(format) ? (earlier.get(format) as Buffer) : await pictureOf(svg, format, warn);
  const files = await writeAll(folder, name, { ...contents, csv: formatTable(table, 'csv'), 'vl.json': written });
  return [
    {
      name,
      caption: figure.caption,
      files,
      table: own,
      svg: withTargets,
      provenance,
      points: points.filter(({ row }) => row < own.rows.length),
    },
  ];
}

async function drawTable(
  { connection, evidence, stamp, warn }: Drawing,
  { sql, caption, parquet }: Spec['tables'][string],
  folder: string,
  name: string,
): Promise<Drawn> {
  await takeOutput(join(folder, name));
  const table = await figureData(connection, sql);
  const caveats = await caveatsOf(evidence, { sql, as: 'table' });
  for (const caveat of caveats) warn(warningOf(caveat));
  const notes = caveats.map(sentenceOf);
  const heading = [caption?.trim(), stamp && `(${stamp}.)`].filter(Boolean).join(' ');
  const files = await writeAll(folder, name, {
    md: `${heading && `${heading}\n\n`}${formatTable(table, 'markdown')}${notes.map((note) => `\n${markdownText(note)}\n`).join('')}`,
    csv: formatTable(table, 'csv'),
    tex: latexTable(table, heading, notes),
  });
  if (parquet) await writeParquet(connection, sql, join(folder, `${name}.parquet`));
  return { name, caption, notes, files: parquet ? [...files, join(folder, `${name}.parquet`)] : files, table };
}

async function writeAll(
  folder: string,
  name: string,
  contents: Readonly<Record<string, string | Buffer>>,
): Promise<string[]> {
  await mkdir(folder, { recursive: true });
  const files = Object.keys(contents).map((extension) => join(folder, `${name}.${extension}`));
  await Promise.all(Object.values(contents).map((content, at) => writeFile(files[at], content)));
  return files;
}
