import { blocking } from './blocking.ts';
import { criticalInstants } from './critical-instants.ts';
import type { Moves } from './move.ts';
import { sporadic } from './sporadic.ts';
import { taskTimes } from './task-times.ts';

/** A new task model adds a file of moves, and its name here. */
const MODELS: readonly Moves[] = [taskTimes, criticalInstants, sporadic, blocking];

function gathered<K extends keyof Moves>(kind: K): NonNullable<Moves[K]> {
  return Object.assign({}, ...MODELS.map((moves) => moves[kind]));
}

export const DIALS = gathered('dials');
export const VARIATIONS = gathered('variations');
export const OPENINGS = gathered('openings');
export const NUDGES = gathered('nudges');
