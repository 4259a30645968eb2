import { isMapping } from '../../model/checking/validate.ts';
import { InputError, type Warn } from '../../model/errors.ts';
import type { PresetName } from '../spec/figure-formats.ts';
import { merge, valueAt } from '../spec/overrides.ts';
import { mappingsIn } from '../system/tree.ts';
import type { Chart } from './chart.ts';
import { toSvg } from './render.ts';

/** In points, which a PDF has one of for each pixel. The widths are within those of the IEEE's and the ACM's templates. */
const PRESETS: Record<PresetName, { width: number; font: number; heights: number; legend: object }> = {
  'one-column': {
    width: 240,
    font: 8,
    heights: 0.62,
    legend: {
      orient: 'top',
      columns: 3,
      columnPadding: 6,
      offset: 6,
      titleOrient: 'left',
      labelLimit: 100,
      layout: { top: { direction: 'vertical', margin: 2 } },
    },
  },
  'two-column': { width: 504, font: 8, heights: 0.75, legend: { offset: 10 } },
  slide: { width: 960, font: 18, heights: 1.6, legend: {} },
};
const NARROWEST_PANEL = 40;

/** The chart with the preset's type, and its panels resized until the whole has the preset's width. */
export async function fitted(chart: Chart, name: PresetName, warn: Warn): Promise<Chart> {
  const { width, font, heights, legend } = PRESETS[name];
  const [text, zoom] = [{ labelFontSize: font, titleFontSize: font + 1 }, font / 11];
  const config = merge(chart.config, {
    padding: 2,
    axis: { ...text, gridWidth: 0.8 * zoom, domainWidth: zoom, tickWidth: zoom, tickSize: 5 * zoom },
    header: { ...text, labelFontSize: font + 1 },
    legend: { ...text, ...legend, symbolSize: 70 * zoom ** 2 },
    title: { fontSize: font + 1, subtitleFontSize: font },
    text: { fontSize: font },
    facet: { spacing: 24 * zoom },
    line: { strokeWidth: 1.5 * zoom },
    point: { size: 36 * zoom ** 2, strokeWidth: 1.2 * zoom },
  });
  const at = (stretch: number): Chart => resized({ ...chart, config }, stretch, heights, zoom);
  const widthAt = async (stretch: number): Promise<number> =>
    Number(/ width="([\d.]+)"/.exec(await toSvg(at(stretch), () => undefined))?.[1]);
  const [full, half] = [await widthAt(1), await widthAt(0.5)];
  if (full === half) throw new InputError('the width of this chart cannot be changed; give it a width', ['preset']);
  const slope = 2 * (full - half);
  let stretch = 1 + (width - full) / slope;
  // Labels at the ends of an axis move with it.
  for (let pass = 0; pass < 3 && stretch > 0; pass++) {
    const excess = (await widthAt(stretch)) - width;
    if (excess <= 0 && excess > -2) break;
    stretch -= (excess + 0.5) / slope;
  }
  const least = NARROWEST_PANEL / 250;
  if (stretch < least) warn(`it does not fit ${name}, and is left wider; use fewer panels or shorter labels`);
  return at(Math.max(stretch, least));
}

function resized(original: Chart, stretch: number, heights: number, zoom: number): Chart {
  const { data, ...rest } = original;
  const chart: Record<string, unknown> = structuredClone(rest);
  const view = valueAt(chart, ['config', 'view']) as Record<string, number>;
  Object.assign(view, {
    continuousWidth: view.continuousWidth * stretch,
    continuousHeight: view.continuousHeight * heights,
  });
  Object.assign(view, { discreteWidth: { step: 20 * stretch }, discreteHeight: { step: 20 * zoom } });
  const styles = new Set(mappingsIn(chart.config));
  for (const node of mappingsIn(chart).filter((each) => !styles.has(each))) {
    const isPanel = 'mark' in node || 'layer' in node;
    for (const [key, by, stepBy] of [
      ['width', stretch, stretch],
      ['height', heights, zoom],
    ] as const) {
      const size = node[key];
      if (isPanel && typeof size === 'number') node[key] = size * by;
      if (isPanel && isMapping(size) && typeof size.step === 'number') size.step *= stepBy;
    }
    if (typeof node.fontSize === 'number') node.fontSize *= Math.max(zoom, 0.8);
  }
  return { ...chart, data };
}
