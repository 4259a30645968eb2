import { below, type Path, within } from '../errors.ts';
import type { TaskSet } from '../task-set/task-set.ts';
import { Duration, type Unit } from './time.ts';

/** The same parameters with every duration as a whole number of the task set's steps. */
export type InSteps<T> = T extends Duration
  ? number
  : T extends (...args: never[]) => unknown
    ? T
    : T extends object
      ? { [K in keyof T]: InSteps<T[K]> }
      : T;

export interface Bound<P> {
  readonly set: TaskSet;
  readonly parameters: InSteps<P>;
}

/** Puts task sets and one set of parameters on a common integer time base, refining a set if a parameter is finer. */
export class Binder<P> {
  private readonly parameters: P;
  private last: { unit: Unit; from: number; places: number; parameters: InSteps<P> } | undefined;

  constructor(parameters: P) {
    this.parameters = parameters;
  }

  bind(set: TaskSet): Bound<P> {
    // Successive sets nearly always share a time base, and then the parameters' steps are the same too.
    if (this.last?.unit !== set.unit || this.last.from !== set.places) {
      const places = Math.max(set.places, placesNeeded(this.parameters, set.unit));
      this.last = { unit: set.unit, from: set.places, places, parameters: toSteps(this.parameters, set.unit, places) };
    }
    return { set: set.refined(this.last.places), parameters: this.last.parameters };
  }

  /** The parameters in steps that are so many places finer than those of a set which `bind` has returned. */
  finer({ unit, places }: TaskSet, more: number): InSteps<P> {
    return toSteps(this.parameters, unit, places + more);
  }
}

/** The decimal places of the finest duration anywhere in `tree`. */
export function placesNeeded(tree: unknown, unit: Unit): number {
  return durationsIn(tree).reduce(
    (most, { value, path }) => Math.max(most, within(path, () => value.in(unit)).places),
    0,
  );
}

export function toSteps<T>(tree: T, unit: Unit, places: number): InSteps<T> {
  return mapDurations(tree, [], (value) => value.steps(unit, places)) as InSteps<T>;
}

export function durationsIn(tree: unknown): { value: Duration; path: Path }[] {
  const found: { value: Duration; path: Path }[] = [];
  mapDurations(tree, [], (value, path) => found.push({ value, path }));
  return found;
}

function mapDurations(tree: unknown, path: Path, convert: (value: Duration, path: Path) => number): unknown {
  if (tree instanceof Duration) {
    try {
      return convert(tree, path);
    } catch (error) {
      throw below(path, error);
    }
  }
  if (Array.isArray(tree)) return tree.map((item, index) => mapDurations(item, [...path, index], convert));
  if (typeof tree !== 'object' || tree === null || Object.getPrototypeOf(tree) !== Object.prototype) return tree;
  const entries = Object.entries(tree).map(([key, item]) => [key, mapDurations(item, [...path, key], convert), item]);
  // An object with no duration in it, such as a policy, keeps its identity.
  return entries.every(([, mapped, item]) => mapped === item) ? tree : Object.fromEntries(entries);
}
