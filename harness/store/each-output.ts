import { formatProblem, InputError, type Problem } from '../../model/errors.ts';
import type { LoadedSpec } from '../spec/load.ts';
import type { Spec } from '../spec/schema.ts';
import type { Warn } from '../system/options.ts';
import { SqlError } from './user-query.ts';

type Section = 'views' | 'figures' | 'tables' | 'claims';

export interface Findings<T> {
  readonly values: readonly T[];
  readonly problems: readonly Problem[];
}

/** Does something for each view, figure, table or claim. Mistakes are collected, with their places in the spec. */
export async function eachOutput<S extends Section, T>(
  { spec, locate }: LoadedSpec,
  section: S,
  warn: Warn,
  action: (output: Spec[S][string], name: string, warn: Warn) => Promise<T>,
): Promise<Findings<T>> {
  const values: T[] = [];
  const problems: Problem[] = [];
  for (const [name, output] of Object.entries(spec[section])) {
    const here = [section, name];
    try {
      values.push(
        await action(output, name, (message) => warn(formatProblem({ place: locate(here), path: here, message }))),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const isSql = error instanceof SqlError;
      for (const { message, path: inner = [] } of error.problems) {
        const path = [...here, ...(isSql && section !== 'views' ? ['sql'] : inner)];
        problems.push({ message, path, place: locate(path, isSql ? error.line : undefined) });
      }
    }
  }
  return { values, problems };
}
