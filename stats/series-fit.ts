import { bestPieces, type Piece, type Stretches } from './partition-series.ts';
import type { Noise } from './series-noise.ts';

/** A level needs this many values. Fewer are a spike. */
export const SHORTEST_LEVEL = 3;
const SHORTEST_SLOPE = 8;
/** What a cut must gain in twice the log-likelihood. It grows with the length as Schwarz's criterion does. */
const penaltyFor = (length: number): number => 7 + 2 * Math.log(length);
/** In cuts. Where a step and a slope fit alike, the step is the better guess, as it names a commit. */
const SLOPE_PRICE = 1.25;
/** With no such cap, a clean step would pass for a random walk. */
const MOST_CORRELATION = 0.9;

/**
 * Each best way to cut the series, from many pieces down to one, is scored as those pieces plus first-order
 * autoregressive noise, so that wandering has to be explained as noise before it can count as a change.
 */
export function likeliestPieces(stretches: Stretches, noise: Noise): Piece[] {
  const { length } = stretches;
  const total = stretches.levelError(0, length);
  const scoreOf = (pieces: readonly Piece[]): number => {
    // The floor keeps rounding errors from ranking the fits that are all perfect.
    const unexplained = Math.max(scatterAbout(pieces, stretches, noise).innovation, (1e-12 * total) / length);
    return (length - 2) * Math.log(unexplained) + (pieces.length + SLOPE_PRICE * slopesIn(pieces)) * penaltyFor(length);
  };
  let best = [{ first: 0, end: length, sloped: false }];
  let bestScore = scoreOf(best);
  for (let cut = Math.max(4 * noise.deviation ** 2, 1e-9 * total); cut < total; cut *= 1.5) {
    const prices = { cut, slope: SLOPE_PRICE * cut, shortestLevel: SHORTEST_LEVEL, shortestSlope: SHORTEST_SLOPE };
    const pieces = bestPieces(stretches, prices);
    const score = scoreOf(pieces);
    if (score < bestScore) [best, bestScore] = [pieces, score];
    // All that is simpler is the single level.
    if (pieces.length + slopesIn(pieces) <= 2) break;
  }
  return best;
}

function slopesIn(pieces: readonly Piece[]): number {
  return pieces.filter(({ sloped }) => sloped).length;
}

interface Scatter {
  /** The variance of what is new in each value. */
  readonly innovation: number;
  /** What a long stretch's mean scatters by, as a variance per value. */
  readonly longRun: number;
}

/** For a value of weight 1. */
export function scatterAbout(pieces: readonly Piece[], stretches: Stretches, { despiked, weights }: Noise): Scatter {
  let [total, lagged, previous] = [0, 0, 0];
  for (const piece of pieces) {
    for (let at = piece.first; at < piece.end; at++) {
      const residual = (despiked[at] - stretches.fitted(piece, at).value) * Math.sqrt(weights[at]);
      total += residual ** 2;
      lagged += residual * previous;
      previous = residual;
    }
  }
  const correlation = total > 0 ? Math.min(Math.max(lagged / total, 0), MOST_CORRELATION) : 0;
  const innovations = total - 2 * correlation * lagged + correlation ** 2 * (total - previous ** 2);
  const innovation = innovations / (despiked.length - pieces.length - slopesIn(pieces));
  return { innovation, longRun: innovation / (1 - correlation) ** 2 };
}
