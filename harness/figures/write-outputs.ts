import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FIGURE_FORMATS, type FigureFormat, type PresetName } from '../spec/figure-formats.ts';
import type { LoadedSpec } from '../spec/load.ts';
import { eachOutput, type Findings } from '../store/each-output.ts';
import { remembered } from '../store/memo.ts';
import type { Warn } from '../system/options.ts';
import type { Table } from '../text/table.ts';
import type { Provenance } from './figure-data.ts';
import { keepPreset, keptPreset } from './kept-presets.ts';
import { removeLeftovers, removeOutput } from './leftovers.ts';
import type { PreparedFigure } from './prepare.ts';
import type { Point } from './render.ts';

/** A figure or table whose queries have been asked. It is plain data, and needs the store no more. */
export interface Content {
  readonly name: string;
  readonly caption: string | undefined;
  readonly table: Table;
  /** The text of each file that is no picture, by its extension. */
  readonly texts: Readonly<Record<string, string>>;
  /** Of a table: what must be known of the rows behind it. A figure has these on its face. */
  readonly notes?: readonly string[];
  /** Of a table: that DuckDB has written it as Parquet. */
  readonly hasParquet?: boolean;
  /** Of a figure: what its rows come from. */
  readonly provenance?: Provenance;
  readonly fit?: PreparedFigure['fit'];
}

/** A figure or table that has been written. */
export interface Drawn extends Content {
  /** The one to open first, and then all the others. */
  readonly files: readonly string[];
  /** Of a figure: its SVG with a mark to point at for every row. */
  readonly svg?: string;
  /** Of a figure: where our own rows are drawn. */
  readonly points?: readonly Point[];
}

export interface Destination {
  readonly loaded: LoadedSpec;
  readonly results: string;
  readonly formats: readonly FigureFormat[];
  /** Set where the user has asked for these formats, with a preset or without. Later drawings keep to it. */
  readonly asked?: { readonly preset?: PresetName };
  readonly warn: Warn;
  /** By default `warn`. */
  readonly onRemoved?: Warn;
}

/** Writes each figure and table into the experiment's folder. One that fails does not stop the others. */
export async function writeOutputs(contents: readonly Content[], destination: Destination): Promise<Findings<Drawn>> {
  const { loaded, results, warn, onRemoved = warn } = destination;
  const folder = join(results, loaded.spec.name);
  const place = { spec: loaded.spec, results, warn: onRemoved };
  const writeEach = (section: 'figures' | 'tables', write: typeof writeTable): Promise<Findings<Drawn[]>> =>
    eachOutput(loaded, section, warn, async (_, name, warnHere) => {
      const [base, content] = [join(folder, name), contents.find((each) => each.name === name)];
      let drawn: Drawn | undefined;
      try {
        drawn = content && (await write(content, base, { ...destination, warn: warnHere }));
        return drawn ? [drawn] : [];
      } finally {
        // An old picture must never pass for the new results.
        await removeOutput(name, place, drawn?.files);
      }
    });
  const figures = await writeEach('figures', writeFigure);
  const tables = await writeEach('tables', writeTable);
  await removeLeftovers(place);
  return { values: [...figures.values, ...tables.values].flat(), problems: [...figures.problems, ...tables.problems] };
}

async function writeTable(content: Content, base: string, _: Destination): Promise<Drawn> {
  const files = await writeAll(base, content.texts);
  return { ...content, files: content.hasParquet ? [...files, `${base}.parquet`] : files };
}

// Vega and the fonts are slow to load, and are only loaded for a chart that has not been drawn before.
async function writeFigure(content: Content, base: string, destination: Destination): Promise<Drawn> {
  const { loaded, results, formats, asked, warn } = destination;
  const chart = content.texts['vl.json'];
  const slot = (kind: string) => ({ results, experiment: loaded.spec.name, name: `${content.name}.${kind}` });
  const { svg, withTargets, points } = await remembered(slot('drawing'), { inputs: chart, warn }, async (warnHere) =>
    (await import('./render.ts')).draw(JSON.parse(chart), warnHere),
  );
  const own = loaded.spec.figures[content.name].preset;
  const svgFor = async (format: FigureFormat): Promise<string> => {
    if (format === 'svg' || (asked && formats.includes(format))) return svg;
    const preset = keptPreset(`${base}.${format}`, own) ?? own;
    if (preset === content.fit?.preset) return svg;
    const unfitted = content.fit ? JSON.stringify(content.fit.unfitted) : chart;
    return remembered(slot(`${format}-drawing`), { inputs: [unfitted, preset], warn }, async (warnHere) => {
      const plain = JSON.parse(unfitted);
      const fitted = preset ? await (await import('./presets.ts')).fitted(plain, preset, warnHere) : plain;
      return (await (await import('./render.ts')).draw(fitted, warnHere)).svg;
    });
  };
  // A paper may include any format that is there, so each is kept up.
  const kept = FIGURE_FORMATS.filter((format) => existsSync(`${base}.${format}`));
  const pictures: Record<string, string | Buffer> = {};
  for (const format of new Set([...formats, 'svg' as const, ...kept])) {
    const drawing = await svgFor(format);
    const memo = { inputs: drawing, warn: formats.includes(format) ? warn : () => undefined };
    pictures[format] = await remembered(slot(format), memo, async (warnHere) =>
      (await import('./pictures.ts')).pictureOf(drawing, format, warnHere),
    );
  }
  const files = await writeAll(base, { ...pictures, ...content.texts });
  if (asked) for (const format of formats) if (format !== 'svg') keepPreset(`${base}.${format}`, asked.preset, own);
  return {
    ...content,
    files,
    svg: withTargets,
    points: points.filter(({ row }) => row < content.table.rows.length),
  };
}

/** A file that is right keeps its date, so that whatever is made from it need not be made again. */
async function writeAll(base: string, contents: Readonly<Record<string, string | Buffer>>): Promise<string[]> {
  await mkdir(join(base, '..'), { recursive: true });
  return Promise.all(
    Object.entries(contents).map(async ([extension, content]) => {
      const file = `${base}.${extension}`;
      const earlier = await readFile(file).catch(() => undefined);
      if (!earlier?.equals(Buffer.from(content))) await writeFile(file, content);
      return file;
    }),
  );
}
