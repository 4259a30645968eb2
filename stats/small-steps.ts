import type { ChangePoint } from './change-points.ts';

/** Successive changes in one direction, each below the threshold, are one drift if together they reach it. */
export function withSmallStepsAdded(changes: readonly ChangePoint[], threshold: number): ChangePoint[] {
  const isSmall = ({ before, after }: { before: number; after: number }): boolean =>
    Math.abs(after - before) < threshold * Math.abs(before);
  const rises = ({ before, after }: ChangePoint): boolean => after > before;
  const flights: ChangePoint[][] = [];
  for (const [at, change] of changes.entries()) {
    const previous = changes[at - 1];
    if (previous && isSmall(previous) && isSmall(change) && rises(previous) === rises(change))
      flights[flights.length - 1].push(change);
    else flights.push([change]);
  }
  return flights.flatMap((flight): ChangePoint[] => {
    const [first, last] = [flight[0], flight[flight.length - 1]];
    if (flight.length === 1 || isSmall({ before: first.before, after: last.after })) return flight;
    const earlier = last.before - first.before;
    return [
      {
        ...{ kind: 'drift', index: first.index, reached: last.reached, before: first.before, after: last.after },
        likely: [first.likely[0], last.likely[1]],
        interval: [earlier + last.interval[0], earlier + last.interval[1]],
      },
    ];
  });
}
