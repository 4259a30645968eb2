import { InputError } from '../../model/errors.ts';
import { commitNamed, runsLeadingTo } from './ancestry.ts';
import { isoDate } from './import/imported.ts';
import { isAtCommit, type TrackedRun } from './runs.ts';

/** Of runs in the order of their history, those before a date, commit, label or run. The commit need not have been measured. */
export async function runsBefore(runs: readonly TrackedRun[], since: string): Promise<Set<TrackedRun>> {
  const date = isoDate(since);
  if (date) return new Set(runs.filter((run) => run.date < date));
  const first = runs.findIndex((run) => run.run_id === since || run.label === since || isAtCommit(run, since));
  if (first >= 0) return new Set(runs.slice(0, first));
  const commit = await commitNamed(since);
  if (!commit)
    throw new InputError(
      `since: expected a date such as 2026-01-31, or a commit that was measured or is in this repository, got "${since}"`,
    );
  const last = (await runsLeadingTo(runs, commit)).at(-1);
  return new Set(last ? runs.slice(0, runs.indexOf(last) + 1) : []);
}
