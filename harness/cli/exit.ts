import { formatProblem, InputError, messageOf, SkipTrial } from '../../model/errors.ts';
import { placeInPlugIn } from '../modules/blame.ts';

export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;

/** Until the function that this returns is called, an end of the process is an error, so that it cannot pass for success. */
export function guardExit(): () => void {
  const onExit = (status: number): void => {
    const place = placeInPlugIn(new Error());
    // Node gives 13 when all that is left is a promise that nothing can settle.
    if (!place && status !== 0 && status !== 13) return;
    const cause = place ? `a plug-in called process.exit${place}` : 'a plug-in may wait for what never comes';
    process.stderr.write(`error: the command ended before it was done: ${cause}; return or throw instead\n`);
    process.exitCode = EXIT.badInput;
  };
  process.on('exit', onExit);
  return () => process.off('exit', onExit);
}

/** Prints an error, and returns the exit status for it. Only a fault of schedlab's own shows a stack trace. */
export function reportError(error: unknown): number {
  if (/ENOSPC|EDQUOT|EFBIG|No space left|quota exceeded|File too large/i.test(messageOf(error))) {
    process.stderr.write(
      `error: the disk is full (${messageOf(error).split('\n')[0]}); what was stored is safe, so make room and run the same command again\n`,
    );
    return EXIT.badInput;
  }
  if (error instanceof InputError) {
    for (const problem of error.problems) process.stderr.write(`error: ${formatProblem(problem)}\n`);
    return EXIT.badInput;
  }
  const fromSystem = error instanceof SkipTrial || (error instanceof Error && 'syscall' in error);
  const text = fromSystem
    ? messageOf(error)
    : `this is a fault in schedlab; please report it\n${(error as Error)?.stack ?? error}`;
  process.stderr.write(`error: ${text}\n`);
  return fromSystem ? EXIT.badInput : EXIT.failed;
}
