import { stats } from 'schedlab';
import type { Pair } from './conflicts.ts';
import type { Settings } from './parameters.ts';

export interface Fit {
  readonly runs: number;
  /** The curve at each pair's probability. */
  readonly misses: number[];
}

/** The first fit that MBPTA accepts, and the first that is also at or above every pair. Either may be out of reach. */
export function runsNeeded(
  run: () => number,
  pairs: readonly Pair[],
  { first_runs, most_runs, curve }: Settings,
): { plain?: Fit; covering?: Fit } {
  const misses: number[] = [];
  let plain: Fit | undefined;
  for (let runs = first_runs; ; runs = Math.min(most_runs, runs + stepAt(runs))) {
    while (misses.length < runs) misses.push(run());
    const tail = stats.fitTail(misses.sort((a, b) => b - a));
    if (tail) {
      const fit = { runs, misses: pairs.map(({ probability }) => curveAt(probability, tail, misses, curve)) };
      plain ??= fit;
      if (pairs.every((pair, at) => fit.misses[at] >= pair.misses)) return { plain, covering: fit };
    }
    if (runs === most_runs) return { plain };
  }
}

/** Ten runs, or about 1% once that is more: a fit after every ten would take longer than the runs. */
function stepAt(runs: number): number {
  return 10 * Math.max(1, Math.floor(runs / 1000));
}

function curveAt(
  probability: number,
  tail: stats.Tail,
  descending: readonly number[],
  curve: Settings['curve'],
): number {
  if (curve === 'per-tail-run') return tail.threshold - tail.scale * Math.log(probability);
  // Below the tail, the observations stand in for the fit.
  return stats.tailEstimate(tail, probability) ?? descending[Math.ceil(probability * tail.runs) - 1];
}
