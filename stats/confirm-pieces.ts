import { orderEvidence } from './order-evidence.ts';
import type { Piece, Stretches } from './partition-series.ts';
import { SHORTEST_LEVEL } from './series-fit.ts';
import { mean, squares } from './summary.ts';

/** As -2 ln p: a bound of 0.0015. */
const ENOUGH_EVIDENCE = 13;
/** A change must show in this many values. A machine wanders, so more would only prove its wandering. */
const WITNESSES = 100;

/** The values as they were measured, spikes and all, with their fit and their spells of like noise. */
export interface Measured {
  readonly values: readonly number[];
  readonly stretches: Stretches;
  readonly spells: readonly Piece[];
  /** A step from this level that is smaller counts only if its sides do not overlap. */
  readonly negligible: (level: number) => number;
}

/**
 * Keeps the slopes and steps that the order of the values bears out. The fit takes noise to be normal, and so sees a
 * change in each streak of a second mode. The weakest step goes first, and its neighbours are tested anew.
 */
export function confirmed(proposed: readonly Piece[], measured: Measured): Piece[] {
  const pieces = proposed.map((piece) => ({ ...piece, sloped: piece.sloped && slopeHolds(piece, measured) }));
  const evidenceAt = (at: number): number => {
    const [earlier, later] = [pieces[at], pieces[at + 1]];
    // A slope ends there, whether or not there is a step.
    return earlier.sloped || later.sloped ? Infinity : stepEvidence(earlier, later, measured);
  };
  const evidence = pieces.slice(1).map((_, at) => evidenceAt(at));
  for (;;) {
    const weakest = evidence.reduce((best, each, at) => (each < evidence[best] ? at : best), 0);
    if (!(evidence[weakest] < ENOUGH_EVIDENCE)) return pieces;
    pieces.splice(weakest, 2, { ...pieces[weakest], end: pieces[weakest + 1].end });
    evidence.splice(weakest, 1);
    for (const at of [weakest - 1, weakest]) if (at in evidence) evidence[at] = evidenceAt(at);
  }
}

export function stepHolds(earlier: Piece, later: Piece, measured: Measured): boolean {
  return stepEvidence(earlier, later, measured) >= ENOUGH_EVIDENCE;
}

function slopeHolds({ first, end }: Piece, { values }: Measured): boolean {
  const stride = Math.ceil((end - first) / WITNESSES);
  const spaced = values.slice(first, end).filter((_, at) => at % stride === 0);
  return orderEvidence(spaced.map((value) => [value])) >= ENOUGH_EVIDENCE;
}

function stepEvidence(earlier: Piece, later: Piece, measured: Measured): number {
  const { values, stretches, spells, negligible } = measured;
  const cut = later.first;
  const [before, after] = [earlier, later].map((piece) => stretches.fitted(piece, cut - 0.5).value);
  // In proportion to the size, so that the smallest steps go first, and those that add up remain.
  const size = Math.abs(after - before);
  const mostByOrder = size < negligible(before) ? (ENOUGH_EVIDENCE * size) / negligible(before) : Infinity;
  const levelled = (piece: Piece, first: number, end: number): number[] => {
    const atCut = stretches.fitted(piece, cut - 0.5).value;
    return values.slice(first, end).map((value, at) => value - (stretches.fitted(piece, first + at).value - atCut));
  };
  const within = (first: number, end: number): number => {
    if (Math.min(cut - first, end - cut) < SHORTEST_LEVEL) return 0;
    const sides = [levelled(earlier, first, cut), levelled(later, cut, end)];
    return Math.max(Math.min(orderEvidence(sides), mostByOrder), gapEvidence(sides[0], sides[1]));
  };
  const reach = (otherSide: number): number => Math.max(WITNESSES / 2, WITNESSES - otherSide);
  const first = Math.max(earlier.first, cut - reach(later.end - cut));
  const end = Math.min(later.end, cut + reach(cut - earlier.first));
  // The noise of another spell must not drown a step between quiet values.
  const spell = spells.find((each) => cut < each.end) ?? { first, end };
  const isClipped = spell.first > first || spell.end < end;
  return Math.max(within(first, end), isClipped ? within(Math.max(first, spell.first), Math.min(end, spell.end)) : 0);
}

/** Order alone cannot prove a step among a few values. Where the sides do not overlap, Student's test may. */
function gapEvidence(earlier: readonly number[], later: readonly number[]): number {
  const gap = Math.max(Math.min(...later) - Math.max(...earlier), Math.min(...earlier) - Math.max(...later));
  if (gap <= 0) return 0;
  const count = earlier.length + later.length;
  const between = ((mean(later) - mean(earlier)) ** 2 * earlier.length * later.length) / count;
  return (count - 2) * Math.log1p(between / (squares(earlier) + squares(later)));
}
