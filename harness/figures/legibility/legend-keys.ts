import { valueAt } from '../../spec/overrides.ts';
import { COPY } from '../series-style.ts';
import type { Plot } from './plots.ts';

// A legend's symbol is one path with one dash, which would break up the marker too. So the dashes are drawn as strokes
// of that path, in units of 5 pixels.
const REACH = 2.8;
const MARKERS: Record<string, string> = {
  circle: 'M0.6,0A0.6,0.6,0,1,1,-0.6,0A0.6,0.6,0,1,1,0.6,0',
  square: 'M-0.6,-0.6H0.6V0.6H-0.6Z',
  'triangle-up': 'M0,-0.65L0.7,0.5H-0.7Z',
  diamond: 'M0,-0.7L0.7,0L0,0.7L-0.7,0Z',
  'triangle-down': 'M0,0.65L0.7,-0.5H-0.7Z',
  cross: 'M-0.7,-0.25H-0.25V-0.7H0.25V-0.25H0.7V0.25H0.25V0.7H-0.25V0.25H-0.7Z',
  'triangle-right': 'M0.65,0L-0.5,0.7V-0.7Z',
};

/** Gives each series of a shorthand a key with both its line and its marker. */
export function drawLegendKeys({ units }: Plot): void {
  const copied = (channel: string): unknown =>
    units
      .map(({ encoding }) => encoding[channel])
      .flatMap((each) => (String(each?.field).endsWith(COPY) ? [valueAt(each, ['scale', 'range'])] : []))[0];
  const [shapes, dashes] = [copied('shape') as string[] | undefined, copied('strokeDash') as number[][] | undefined];
  if (!shapes) return;
  const paths = shapes.map((shape, at) => (MARKERS[shape] ?? MARKERS.circle) + (dashes ? strokes(dashes[at]) : ''));
  const symbolType = { expr: `${JSON.stringify(paths)}[datum.index]` };
  const key = { symbolType, symbolStrokeWidth: 1.2, ...(dashes && { symbolOffset: 9, labelOffset: 13 }) };
  for (const {
    encoding: { color },
  } of units)
    if (color?.field && color.legend !== null) color.legend = { ...key, ...(color.legend as object) };
}

function strokes(dash: readonly number[]): string {
  if (dash[1] === 0) return `M0.6,0H${REACH}M-0.6,0H-${REACH}`;
  let path = '';
  for (let [from, at] = [0.6, 0]; from < REACH; at++) {
    const to = Math.min(REACH, from + dash[at % dash.length] / 6);
    if (at % 2 === 0) path += ['', '-'].map((side) => `M${side}${from.toFixed(2)},0H${side}${to.toFixed(2)}`).join('');
    from = to;
  }
  return path;
}
