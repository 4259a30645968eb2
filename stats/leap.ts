import type { Measured } from './confirm-pieces.ts';
import type { Piece } from './partition-series.ts';
import type { Found } from './piece-changes.ts';
import { SHORTEST_LEVEL } from './series-fit.ts';
import { mean, squares } from './summary.ts';

/** A leap is held against this many values before it. */
const LEAP_MEMORY = 50;
/** A range of fewer values says too little of their noise. */
const FEWEST_BEFORE = 4;

/** The latest values, if each lies beyond the scatter of those before by twice its range, and by `least`. */
export function leapAfter(
  pieces: readonly Piece[],
  { values, stretches }: Measured,
  errors: readonly number[],
  least: (level: number) => number,
): Found | undefined {
  const last = pieces[pieces.length - 1];
  const from = Math.max(values.length - LEAP_MEMORY - SHORTEST_LEVEL, 0);
  const earliest = Math.max(values.length - SHORTEST_LEVEL, last.first + 2, FEWEST_BEFORE);
  for (let index = earliest; index < values.length; index++) {
    const fits = [...pieces.slice(0, -1), { ...last, end: index }];
    const residuals = fits.flatMap((piece) => {
      const first = Math.max(piece.first, from);
      return values.slice(first, piece.end).map((value, at) => value - stretches.fitted(piece, first + at).value);
    });
    const [lowest, highest] = [Math.min(...residuals), Math.max(...residuals)];
    const before = stretches.fitted(fits[fits.length - 1], index - 1).value;
    const latest = values.slice(index);
    const needed = (at: number): number => Math.max(2 * (highest - lowest), least(before)) + 2 * errors[index + at];
    const rises = latest.every((value, at) => value - before - highest > needed(at));
    const falls = latest.every((value, at) => before + lowest - value > needed(at));
    if (!rises && !falls) continue;
    const variance = squares(residuals) / (residuals.length - 1) + mean(errors.slice(index)) ** 2;
    const error = Math.sqrt(variance * (1 / latest.length + 1 / residuals.length));
    return { kind: 'leap', index, reached: index, likely: [index, index], before, after: mean(latest), error };
  }
  return undefined;
}
