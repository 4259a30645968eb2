import { InputError, mapProblems, type Place } from '../../model/errors.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { applyOverrides, overrideAt } from './overrides.ts';

export interface SettingOptions {
  /** Parameters, as under `with` in a spec. */
  readonly with?: Settings;
  /** Further parameters, each KEY=VALUE. */
  readonly set?: readonly string[];
}

export interface Collected {
  readonly settings: Settings;
  /** Points the problems of an InputError at the --set they came from. */
  explain(error: unknown): unknown;
}

/** One module's parameters, from named options and --set. Named options that are undefined are left out. */
export function collectSettings(named: Settings, options: SettingOptions): Collected {
  const base = {
    ...options.with,
    ...Object.fromEntries(Object.entries(named).filter(([, value]) => value !== undefined)),
  };
  const { value, overrides } = applyOverrides(base, options.set ?? []);
  const clash = overrides.find(({ path }) => named[path[0]] !== undefined);
  if (clash) throw new InputError([{ place: clash.place, message: `--${clash.path[0]} gives this too; remove one` }]);
  const explain = (error: unknown): unknown =>
    mapProblems(error, (problem) => {
      const path = problem.path?.slice(['with', 'use'].includes(String(problem.path[0])) ? 1 : 0) ?? [];
      const place: Place | undefined =
        problem.place ?? (path.length > 0 ? overrideAt(overrides, path, base)?.place : undefined);
      return { ...problem, path, place };
    });
  return { settings: value as Settings, explain };
}
