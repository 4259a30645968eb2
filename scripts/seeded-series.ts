import type { ChangePoint } from '../stats/change-points.ts';

/** Mulberry32. */
export function uniforms(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** By Box and Muller. */
export function normal(uniform: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}

interface Draw {
  readonly at: number;
  /** Standard normal. */
  readonly z: number;
  /** The same, correlated at 0.5 with the one before. */
  readonly e: number;
  readonly uniform: () => number;
}

interface Outcome {
  readonly counted: string;
  readonly holds: (found: readonly ChangePoint[]) => boolean;
}

export interface Family extends Outcome {
  readonly name: string;
  readonly length: number;
  readonly value: (draw: Draw) => number;
  /** The least and the most share of the series in which the outcome may hold. */
  readonly target: readonly [number, number];
}

export function seriesOf({ length, value }: Family, seed: number): number[] {
  const uniform = uniforms(seed);
  let e = 0;
  return Array.from({ length }, (_, at) => {
    const z = normal(uniform);
    e = at > 0 ? 0.5 * e + Math.sqrt(0.75) * z : z;
    return 100 * value({ at, z, e, uniform });
  });
}

type Recipe = Family['value'];

const noise: Recipe = ({ z }) => Math.exp(0.03 * z);
const twoModes: Recipe = ({ z, uniform }) => Math.exp(0.01 * z) * (uniform() < 0.25 ? 1.3 : 1);
const times =
  (recipe: Recipe, factor: number, where: (at: number) => boolean): Recipe =>
  (draw) =>
    recipe(draw) * (where(draw.at) ? factor : 1);
const step = (recipe: Recipe, factor: number, first: number): Recipe => times(recipe, factor, (at) => at >= first);
const spikes = (phase: number): Recipe => times(noise, 1.5, (at) => at % 25 === phase);
const spells =
  (early: number, late: number): Recipe =>
  ({ at, z }) =>
    Math.exp((at < 60 ? early : late) * z);

const near = (place: number, reach: number): Outcome => ({
  counted: reach > 0 ? `A change within ${reach}` : 'A change there',
  holds: (found) => found.some(({ index }) => Math.abs(index - place) <= reach),
});
const DRIFT: Outcome = {
  counted: 'A drift, in at most 3 changes',
  holds: (found) => found.length <= 3 && found.some(({ kind }) => kind === 'drift'),
};
const STAIRS: Outcome = {
  counted: 'Just those, each within 2',
  holds: (found) => found.length === 4 && found.every(({ index }, at) => Math.abs(index - 24 * (at + 1)) <= 2),
};

function steady(name: string, value: Recipe, most: number, length = 100): Family {
  return { name, length, value, counted: 'Any change', holds: (found) => found.length > 0, target: [0, most] };
}

function changing(name: string, value: Recipe, outcome: Outcome, least: number, length = 100): Family {
  return { name, length, value, ...outcome, target: [least, 1] };
}

export const FAMILIES: readonly Family[] = [
  steady('Steady', noise, 0.01),
  steady('Steady and short', noise, 0.01, 30),
  steady('Noise correlated at 0.5', ({ e }) => Math.exp(0.03 * e), 0.03),
  steady('A spike of 50% every 25 runs', spikes(12), 0.01),
  steady('The same, with a spike last', spikes(24), 0.05),
  steady(
    'One tenfold value, 30 runs ago',
    times(noise, 10, (at) => at === 70),
    0.01,
  ),
  steady('Two modes: 1% noise, and a quarter of the runs 30% slower', twoModes, 0.05),
  steady('Noise of 1%, then of 15%', spells(0.01, 0.15), 0.1),
  changing('A 5% step in the middle', step(noise, 1.05, 50), near(50, 5), 0.93),
  changing('The same with spikes', step(spikes(12), 1.05, 50), near(50, 5), 0.92),
  changing('A 5% step in the middle of a short history', step(noise, 1.05, 15), near(15, 5), 0.2, 30),
  changing('A 5% step in a long history', step(noise, 1.05, 200), near(200, 5), 0.9, 300),
  changing('A 5% step five runs ago', step(noise, 1.05, 95), near(95, 5), 0.1),
  changing('A 10% step four runs ago', step(noise, 1.1, 96), near(96, 2), 0.85),
  changing('A tenfold last value', step(noise, 10, 99), near(99, 0), 0.99),
  changing('Two modes, and a 50% step', step(twoModes, 1.5, 60), near(60, 5), 0.85),
  changing('Noise of 25%, then of 1%, then a 12% step', step(spells(0.25, 0.01), 1.12, 85), near(85, 2), 0.9),
  changing(
    'Four steps of 10%, with 1% noise',
    ({ at, z }) => Math.exp(0.01 * z) * 1.1 ** Math.floor(at / 24),
    STAIRS,
    0.9,
    120,
  ),
  changing('0.2% slower each run, with 0.2% noise', ({ at, z }) => Math.exp(0.002 * (z + at)), DRIFT, 0.9, 365),
  changing('0.3% slower each run', ({ at, z }) => Math.exp(0.03 * z + 0.003 * at), DRIFT, 0.9),
];
