import { stats } from 'schedlab';
import { makespan } from './mcnaughton.ts';
import type { Part } from './system.ts';

// One frame: Section 3 of Burns and Baruah, "Migrating Mixed Criticality Tasks Within a Cyclic Executive Framework", 2017.

export const SCHEMES = ['separated', 'simple', 'improved'] as const;
export type Scheme = (typeof SCHEMES)[number];

/** `hi` and `lo` have an entry for every task, which is zero for those of the other criticality. */
export interface Frame {
  readonly cores: number;
  readonly length: number;
  readonly hi: readonly Part[];
  readonly lo: readonly number[];
}

export interface Plan {
  readonly switchAt: number;
  /** How much of each job's excess is reserved before the switch. */
  readonly moved: readonly number[];
  /** The makespan of the excess that is left after the switch. */
  readonly deltaHi: number;
  /** The frame fits if this is within its length. */
  readonly needed: number;
}

/** Eqs. 2 to 4. */
export function boundsOf({ cores, length, hi, lo }: Frame): { deltaLo: number; sMin: number; sMax: number } {
  const deltaLo = makespan(lo, cores);
  const budgets = hi.map((part) => part.lo);
  return { deltaLo, sMin: makespan(budgets, cores), sMax: length - deltaLo };
}

export function planFrame(frame: Frame, scheme: Scheme): Plan {
  const { cores, hi } = frame;
  const { deltaLo, sMin, sMax } = boundsOf(frame);
  const plan = (switchAt: number, moved: number[]): Plan => {
    const left = hi.map(({ excess }, job) => excess - moved[job]);
    const deltaHi = makespan(left, cores);
    return { switchAt, moved, deltaHi, needed: switchAt + Math.max(deltaHi, deltaLo) };
  };
  const excesses = hi.map(({ excess }) => excess);
  if (scheme === 'separated') return plan(hiMakespan(frame), excesses);
  if (scheme === 'simple' || sMin > sMax) return plan(sMin, Array(hi.length).fill(0));
  // The earliest switch that fits leaves the most room for LO tasks.
  const switchAt = least(sMin, sMax, (at) => isFeasible(frame, at, frame.length - at));
  return plan(switchAt, moveExcess(frame, switchAt, leastAfter(frame, switchAt)));
}

/** The least S + S' of the linear program of Fig. 1, rounded up to a step; null if it has no solution. */
export function optimum(frame: Frame): number | null {
  const { sMin, sMax } = boundsOf(frame);
  const switchAt = Math.min(sMax, hiMakespan(frame));
  return sMin > sMax ? null : switchAt + leastAfter(frame, switchAt);
}

/** The least whole number from `low` that passes a monotone test, or `high` if none below it does. */
export function least(low: number, high: number, passes: (value: number) => boolean): number {
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}

/**
 * Whether the linear program has a solution with these S (at least Smin) and S'. What a job cannot do after the switch,
 * it must do before. For a given S + S' a later switch never hurts, so bisection can stand in for a solver.
 */
function isFeasible(frame: Frame, switchAt: number, after: number): boolean {
  const before = stats.sum(frame.hi.map(({ lo, excess }) => lo + Math.max(0, excess - after)));
  return hiMakespan(frame) <= switchAt + after && before <= frame.cores * switchAt;
}

function leastAfter(frame: Frame, switchAt: number): number {
  return least(0, hiMakespan(frame), (after) => isFeasible(frame, switchAt, after));
}

/** Moves what each job must, and then as much more as it takes for the rest to fit on the cores. */
function moveExcess({ cores, hi }: Frame, switchAt: number, after: number): number[] {
  let surplus = stats.sum(hi.map(({ excess }) => Math.min(excess, after))) - cores * after;
  return hi.map(({ lo, excess }) => {
    const forced = Math.max(0, excess - after);
    const more = Math.max(0, Math.min(surplus, excess - forced, switchAt - lo - forced));
    surplus -= more;
    return forced + more;
  });
}

function hiMakespan({ cores, hi }: Frame): number {
  const budgets = hi.map(({ lo, excess }) => lo + excess);
  return makespan(budgets, cores);
}
