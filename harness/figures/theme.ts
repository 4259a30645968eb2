import type { Config } from 'vega-lite';

export const VEGA_LITE_SCHEMA = 'https://vega.github.io/schema/vega-lite/v6.json';

// Arimo has Arial's widths, so text fits its place whichever of the two a viewer has.
const FONT = 'Arimo, Arial, Helvetica, sans-serif';

// Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness. Its orange is last, being
// close to its vermilion, and four of Tol's muted colours follow.
export const PALETTE = [
  '#0072B2',
  '#D55E00',
  '#009E73',
  '#CC79A7',
  '#000000',
  '#56B4E9',
  '#999999',
  '#E69F00',
  '#332288',
  '#999933',
  '#882255',
  '#44AA99',
];

export const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'triangle-down', 'cross', 'triangle-right'];
export const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 2, 2, 2],
  [4, 4],
  [10, 3],
  [1, 3],
];

/** Long numbers on an axis become 2.5k and 4M. Vega leaves some labels of a log axis empty. */
export const PLAIN_OR_SI =
  "datum.label == '' ? '' : abs(datum.value) >= 1000 ? format(datum.value, '~s') : format(datum.value, '~g')";

export const LINE_WIDTH = 1.5;

const TEXT = { labelFontSize: 11, titleFontSize: 12, titleFontWeight: 'normal' } as const;

export const THEME: Config = {
  font: FONT,
  background: 'white',
  padding: 8,
  view: { continuousWidth: 340, continuousHeight: 220, stroke: null },
  facet: { spacing: 28 },
  mark: { color: PALETTE[0] },
  line: { strokeWidth: LINE_WIDTH },
  // Open markers let series that coincide show through each other.
  point: { size: 36, filled: false, strokeWidth: 1.2, opacity: 1 },
  range: { category: PALETTE, symbol: SHAPES },
  title: { fontSize: 13, fontWeight: 'normal', anchor: 'start' },
  axis: {
    ...TEXT,
    gridColor: '#E6E6E6',
    domainColor: '#444444',
    tickColor: '#444444',
    labelLimit: 300,
    labelFlush: false,
    labelSeparation: 4,
  },
  axisXDiscrete: { labelAngle: 0 },
  legend: { ...TEXT, labelLimit: 300, symbolOpacity: 1 },
  header: { ...TEXT, labelFontSize: 12, labelPadding: 6 },
};
