import type { TaskSet } from '../../model/task-set/task-set.ts';
import type { Activity, Slice, Trace, TraceEvent } from '../../model/trace.ts';
import { THEME, VEGA_LITE_SCHEMA } from '../figures/theme.ts';

const WIDTH = 760;
const LANE = 34;
const CHARACTER_WIDTH = 5.5;

const BARS: Partial<Record<Activity, { legend: string; fill: string }>> = {
  running: { legend: 'Running', fill: '#9CCBEA' },
  section: { legend: 'Holding a resource', fill: '#E69F00' },
  spinning: { legend: 'Spinning', fill: '#F6E3EE' },
  helping: { legend: 'Helping the holder', fill: '#CC79A7' },
  suspended: { legend: 'Suspended on a resource', fill: '#FFFFFF' },
  overhead: { legend: 'Overhead', fill: '#BBBBBB' },
  kernel: { legend: 'Interrupt', fill: '#555555' },
};

const UP = 'M0,1L0,-1M-.4,-.4L0,-1L.4,-.4';
const DOWN = 'M0,-1L0,1M-.4,.4L0,1L.4,.4';
const MARKERS: Partial<Record<TraceEvent['kind'], { legend: string; shape: string; stroke: string }>> = {
  release: { legend: 'Release', shape: UP, stroke: '#000000' },
  deadline: { legend: 'Deadline', shape: DOWN, stroke: '#555555' },
  miss: { legend: 'Missed deadline', shape: 'M-.7,-.7L.7,.7M-.7,.7L.7,-.7', stroke: '#D50000' },
  abort: { legend: 'Abort', shape: 'circle', stroke: '#D50000' },
  deadlock: { legend: 'Deadlock', shape: 'diamond', stroke: '#D50000' },
};

/** A lane per task, by CPU and then by priority. A bar is labelled with its resource, and its CPU if that is not the lane's. */
export function ganttChart(trace: Trace): object {
  const { set, from, to } = trace;
  const laneOf = ({ task, cpu }: Pick<Slice, 'task' | 'cpu'>): string => laneName(set, task, cpu);
  const bars = trace.slices.flatMap((slice) => {
    const [start, end] = [slice.start, Math.min(slice.end, to)];
    const label = labelOf(set, slice);
    const fits = ((end - start) / (to - from)) * WIDTH >= CHARACTER_WIDTH * label.length + 2;
    const row = {
      lane: laneOf(slice),
      start: set.inUnit(start),
      end: set.inUnit(end),
      middle: set.inUnit(start + end) / 2,
      label: fits ? label : '',
    };
    return BARS[slice.activity] ? [{ ...row, activity: BARS[slice.activity]?.legend }] : [];
  });
  const events = trace.events.flatMap(({ kind, task, time }) =>
    MARKERS[kind] ? [{ lane: laneOf({ task, cpu: null }), time: set.inUnit(time), event: MARKERS[kind].legend }] : [],
  );
  const shownBars = Object.values(BARS).filter(({ legend }) => bars.some(({ activity }) => activity === legend));
  const shownMarkers = Object.values(MARKERS).filter(({ legend }) => events.some(({ event }) => event === legend));
  const legendOf = (field: string, shown: readonly { legend: string }[], range: string[]): object => ({
    field,
    type: 'nominal',
    title: null,
    scale: { domain: shown.map(({ legend }) => legend), range },
  });
  const x = (field: string): object => ({
    field,
    type: 'quantitative',
    title: `Time (${set.unit === 'tick' ? 'ticks' : set.unit})`,
    scale: { domain: [set.inUnit(from), set.inUnit(to)], nice: false, zero: false },
    axis: { tickMinStep: set.inUnit(1) },
  });
  return {
    $schema: VEGA_LITE_SCHEMA,
    config: THEME,
    ...(set.name && { title: set.name }),
    width: WIDTH,
    height: { step: LANE },
    encoding: {
      y: {
        field: 'lane',
        type: 'nominal',
        title: null,
        scale: { domain: lanesOf(trace) },
        axis: { ticks: false, domain: false, labelPadding: 10 },
      },
    },
    layer: [
      {
        data: { values: bars },
        mark: { type: 'bar', height: 14, stroke: '#333333', strokeWidth: bars.length > 300 ? 0 : 0.5 },
        encoding: {
          x: x('start'),
          x2: { field: 'end' },
          fill: legendOf(
            'activity',
            shownBars,
            shownBars.map(({ fill }) => fill),
          ),
        },
      },
      {
        data: { values: bars.filter(({ label }) => label) },
        mark: { type: 'text', fontSize: 9, color: 'black' },
        encoding: { x: x('middle'), text: { field: 'label' } },
      },
      {
        data: { values: events },
        mark: { type: 'point', yOffset: -14, size: 150, strokeWidth: 1.1, fill: null },
        encoding: {
          x: x('time'),
          shape: legendOf(
            'event',
            shownMarkers,
            shownMarkers.map(({ shape }) => shape),
          ),
          stroke: legendOf(
            'event',
            shownMarkers,
            shownMarkers.map(({ stroke }) => stroke),
          ),
        },
      },
    ],
  };
}

function lanesOf({ set, slices }: Trace): string[] {
  const ranked = [...set.tasks.entries()].sort(
    ([, a], [, b]) => (a.cpu ?? 0) - (b.cpu ?? 0) || b.priority - a.priority,
  );
  const interrupted = new Set(slices.flatMap(({ task, cpu }) => (task === null ? [cpu ?? 0] : [])));
  return [
    ...[...interrupted].sort((a, b) => a - b).map((cpu) => laneName(set, null, cpu)),
    ...ranked.map(([task]) => laneName(set, task, null)),
  ];
}

function laneName({ tasks, cpus }: TaskSet, task: number | null, cpu: number | null): string {
  const [name, home] = task === null ? ['(kernel)', cpu] : [tasks[task].name, tasks[task].cpu];
  return cpus > 1 && home !== null ? `${name}, CPU ${home}` : name;
}

function labelOf({ tasks }: TaskSet, { task, cpu, resource }: Slice): string {
  const isAway = task !== null && cpu !== null && cpu !== tasks[task].cpu;
  return [resource, isAway && `@${cpu}`].filter(Boolean).join(' ');
}
