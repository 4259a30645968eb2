export type Path = readonly (string | number)[];

/** Told of whatever was assumed or left out. */
export type Warn = (message: string) => void;

/** Where a value was written: a file position, or a command-line option. */
export interface Place {
  readonly origin: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Problem {
  readonly message: string;
  readonly path?: Path;
  readonly place?: Place;
}

/** A mistake in what the user gave us. Commands print it without a stack trace and exit 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problems: string | readonly Problem[], path?: Path) {
    const list = typeof problems === 'string' ? [{ message: problems, path }] : problems;
    super(list.map(formatProblem).join('\n'));
    this.problems = list;
  }
}

/** Thrown by a back end that cannot run on this machine. The trial is stored as `skipped`. */
export class SkipTrial extends Error {
  override readonly name = 'SkipTrial';
}

/** An outside tool is there and does not work. That fails the trials which need it, and no others. */
export class BrokenTool extends InputError {}

/** Thrown by a back end that has ended a trial for taking too long. It is stored as `timeout`. */
export class TrialTimeout extends Error {}

/** Adds context to the problems of an InputError; any other error passes unchanged. */
export function mapProblems(error: unknown, change: (problem: Problem) => Problem): unknown {
  return error instanceof InputError ? new InputError(error.problems.map(change)) : error;
}

/** Moves the problems of an InputError below `prefix`, unless they already have a place of their own. */
export function below(prefix: Path, error: unknown): unknown {
  return mapProblems(error, (problem) =>
    problem.place ? problem : { ...problem, path: [...prefix, ...(problem.path ?? [])] },
  );
}

export function within<T>(prefix: Path, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw below(prefix, error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function formatProblem({ message, path, place }: Problem): string {
  const where = place && [place.origin, place.line, place.column].filter((part) => part !== undefined).join(':');
  const field = path?.map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key)).join('');
  return [where, field, message].filter(Boolean).join(': ');
}
