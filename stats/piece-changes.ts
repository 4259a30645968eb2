import { type Measured, stepHolds } from './confirm-pieces.ts';
import type { Piece, Stretches } from './partition-series.ts';
import { SHORTEST_LEVEL } from './series-fit.ts';
import type { Interval } from './two-samples.ts';

export interface Found {
  /** A `leap` is a huge change in the latest values, which are still too few for a level. */
  readonly kind: 'step' | 'drift' | 'leap';
  /** The first value that has left the old level. Never 0. */
  readonly index: number;
  /** The first value at the new level: `index`, but for a drift. */
  readonly reached: number;
  /** The first and last index that fit nearly as well. */
  readonly likely: Interval;
  readonly before: number;
  readonly after: number;
  /** The standard error of `after - before`. */
  readonly error: number;
}

/** The 95% bound on twice the log-likelihood ratio of a change's place (Siegmund, "Confidence sets in change-point problems", 1988). */
const PLACE_BOUND = 7.35;
/** In standard errors: how far apart two pieces must be where they meet, if either has a slope. */
const LEAST_JUMP = 4;
/** Lines that come that close within this many values of the cut only bend there. */
const BEND_REACH = 5;

/** The squared error of two neighbours for each place of the cut between them. */
function placesBetween(earlier: Piece, later: Piece, stretches: Stretches): { cut: number; error: number }[] {
  return Array.from({ length: later.end - earlier.first - 2 * SHORTEST_LEVEL + 1 }, (_, offset) => {
    const cut = earlier.first + SHORTEST_LEVEL + offset;
    return { cut, error: stretches.error({ ...earlier, end: cut }) + stretches.error({ ...later, first: cut }) };
  });
}

/** Moves each cut to its best place, which the cuts that were dropped may have hidden. */
export function settled(pieces: readonly Piece[], stretches: Stretches): Piece[] {
  const moved = [...pieces];
  for (let at = 1; at < moved.length; at++) {
    const { cut } = placesBetween(moved[at - 1], moved[at], stretches).reduce((a, b) => (b.error < a.error ? b : a));
    moved.splice(at - 1, 2, { ...moved[at - 1], end: cut }, { ...moved[at], first: cut });
  }
  return moved;
}

/** `variance` is the long-run variance of a value of weight 1. */
export function changesBetween(pieces: readonly Piece[], measured: Measured, variance: number): Found[] {
  const { stretches } = measured;
  const steps = pieces.map((piece, at) =>
    at > 0 ? stepBetween(pieces[at - 1], piece, measured, variance) : undefined,
  );
  const found: Found[] = [];
  for (const [at, piece] of pieces.entries()) {
    const step = steps[at];
    if (step) found.push(step);
    if (!piece.sloped) continue;
    const reached = piece.end - 1;
    // Where no step parts a drift from its neighbour, it runs from or to that one's level, so that no change is lost.
    const start = stretches.fitted(step ? piece : (pieces[at - 1] ?? piece), piece.first);
    const endsLevel = pieces[at + 1]?.sloped === false && !steps[at + 1];
    const finish = stretches.fitted(endsLevel ? pieces[at + 1] : piece, reached);
    const last = found.at(-1);
    const onlyChangesPace =
      last?.kind === 'drift' &&
      last.reached === piece.first - 1 &&
      Math.sign(last.after - last.before) === Math.sign(finish.value - start.value);
    const { index, before } = onlyChangesPace ? last : { index: piece.first + 1, before: start.value };
    if (onlyChangesPace) found.pop();
    // The errors at the two ends of a line are opposed, with a correlation of a half.
    const error = Math.sqrt(1.5 * variance * (start.variance + finish.variance));
    found.push({ kind: 'drift', index, reached, likely: [index, reached], before, after: finish.value, error });
  }
  return found;
}

function stepBetween(earlier: Piece, later: Piece, measured: Measured, variance: number): Found | undefined {
  const { stretches } = measured;
  const index = later.first;
  const [before, after] = [earlier, later].map((piece) => stretches.fitted(piece, index - 0.5));
  const error = Math.sqrt(variance * (before.variance + after.variance));
  const isApart = (at: number): boolean =>
    Math.sign(after.value - before.value) * (stretches.fitted(later, at).value - stretches.fitted(earlier, at).value) >
    LEAST_JUMP * error;
  const isJump = (): boolean =>
    isApart(index - BEND_REACH) && isApart(index + BEND_REACH) && stepHolds(earlier, later, measured);
  if ((earlier.sloped || later.sloped) && !isJump()) return undefined;
  const bound = stretches.error(earlier) + stretches.error(later) + PLACE_BOUND * variance;
  const near = placesBetween(earlier, later, stretches).filter((place) => place.cut === index || place.error <= bound);
  const likely = [near[0].cut, near[near.length - 1].cut] as const;
  return { kind: 'step', index, reached: index, likely, before: before.value, after: after.value, error };
}
