import { changePoints } from '../../stats/change-points.ts';
import type { Table } from '../text/table.ts';
import { ratioOf } from './rules.ts';
import type { NamedSeries } from './series-file.ts';
import { amounts, percent } from './wording.ts';

export interface SeriesChanges {
  readonly id: string | number;
  /** Where each new level starts, counting from 0. */
  readonly changes: readonly number[];
  /** The level before the first change, and after each; empty where there is no change. */
  readonly levels: readonly number[];
  /** Absent where there is none. One that sets out from a level is also among the `changes`. */
  readonly drifts?: readonly Drift[];
}

interface Drift {
  readonly first: number;
  readonly last: number;
  readonly before: number;
  readonly after: number;
}

export function stepsOf({ id, values }: NamedSeries): SeriesChanges {
  const present = values.flatMap((value, index) => (Number.isFinite(value) ? [index] : []));
  const found = changePoints(present.map((index) => values[index] as number));
  // A drift that starts with the series, or with a step, marks no further place.
  const places = found.filter(({ kind, index }, at) => kind !== 'drift' || index > (found[at - 1]?.index ?? 0) + 1);
  const drifts = found
    .filter(({ kind }) => kind === 'drift')
    .map(({ index, reached, before, after }) => ({ first: present[index], last: present[reached], before, after }));
  return {
    id,
    changes: places.map(({ index }) => present[index]),
    levels: places.flatMap(({ before, after }, at) => (at === 0 ? [before, after] : [after])),
    ...(drifts.length > 0 && { drifts }),
  };
}

export function seriesTable(all: readonly SeriesChanges[]): Table {
  const rows = all.flatMap(({ id, changes, levels, drifts = [] }): (string | number | null)[][] => {
    const steps = changes.flatMap((first, at) => {
      if (drifts.some((drift) => drift.first === first)) return [];
      const between = drifts.findLast((drift) => drift.first > (changes[at - 1] ?? 0) && drift.first < first);
      return [{ first, last: first, before: between?.after ?? levels[at], after: levels[at + 1] }];
    });
    const lines = [...steps, ...drifts]
      .sort((a, b) => a.first - b.first)
      .map(({ first, last, before, after }) => [
        String(id),
        first,
        ...amounts(before, after, null),
        percent(ratioOf(before, after)) + (last > first ? `, as a drift until ${last}` : ''),
      ]);
    return lines.length > 0 ? lines : [[String(id), null, '', '', 'none']];
  });
  return { columns: ['series', 'index', 'before', 'after', 'change'], rows };
}
