import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { InputError, type Warn } from '../../model/errors.ts';
import type { TailAnalysis } from '../../stats/tail-analysis.ts';
import { pictureOf } from '../figures/pictures.ts';
import { toSvg } from '../figures/render.ts';
import { FIGURE_FORMATS, type FigureFormat } from '../spec/figure-formats.ts';
import { DEFAULT_RESULTS } from '../system/options.ts';
import { tailChart } from './chart.ts';
import type { Column } from './column.ts';
import { isSound } from './fit.ts';
import type { TailOptions, TailResult } from './types.ts';

interface FigureFile {
  readonly file: string;
  readonly format: FigureFormat;
}

export function figureFileOf(name: string, options: TailOptions): FigureFile {
  const { results = DEFAULT_RESULTS } = options;
  const file = options.output ?? join(results, '_tails', `${name.replace(/[^\w.]+/g, '-')}.svg`);
  const format = FIGURE_FORMATS.find((each) => extname(file).toLowerCase() === `.${each}`);
  if (!format) throw new InputError(`the figure's name must end in .svg, .png or .pdf, and is ${file}`);
  return { file, format };
}

export async function drawTail(
  column: Column,
  analysis: TailAnalysis,
  estimates: TailResult['estimates'],
  { file, format }: FigureFile,
  warn: Warn,
): Promise<void> {
  const state = analysis.tail
    ? isSound(analysis)
      ? ''
      : '; they are dependent or drift'
    : `; no fit: ${analysis.status}`;
  const least = Math.min(...estimates.map(({ probability }) => probability), 1 / analysis.runs);
  const svg = await toSvg(tailChart(column, analysis, least, `${analysis.runs} runs${state}`, warn), warn);
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, await pictureOf(svg, format, warn));
}
