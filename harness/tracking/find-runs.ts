import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { commitNamed, inAncestryOrder, runsFollowing } from './ancestry.ts';
import { isAtCommit, shortName, suiteOf, type TrackedRun } from './runs.ts';

/** The runs that a label, run id, commit, branch, git revision, `last` or `previous` stands for, oldest first. */
export async function findRuns(all: readonly TrackedRun[], name: string): Promise<TrackedRun[]> {
  const fromEnd = (back: number): TrackedRun[] => {
    const experiments = [...new Set(all.map(({ experiment }) => experiment))];
    const chosen = experiments.map((each) => all.filter(({ experiment }) => experiment === each).at(-back));
    return all.filter((run) => chosen.includes(run));
  };
  const ways = [
    () => all.filter(({ label }) => label === name),
    () => all.filter(({ run_id }) => run_id === name),
    () => atCommit(all, name),
    () => atTip(all.filter(({ branch }) => branch === name)),
    () => (name === 'last' ? fromEnd(1) : name === 'previous' ? fromEnd(2) : []),
  ];
  for (const way of ways) {
    const runs = await way();
    if (runs.length > 0) return runs;
  }
  const commit = await commitNamed(name);
  const runs = commit ? atCommit(all, commit) : [];
  if (runs.length > 0) return runs;
  if (commit)
    throw new InputError(`nothing was run at ${name} (${commit.slice(0, 10)}); check it out, and run the spec`);
  const known = all
    .toReversed()
    .flatMap((run) => [run.label ?? [], run.commit ? shortName(run) : [], run.branch ?? []].flat());
  throw new InputError(
    `no run has the label, id, commit or branch "${name}"; ${suggest(name, [...new Set([...known, 'last', 'previous'])])}`,
  );
}

/** For a commit that was not measured, such as one that bisect found, each experiment's first run that includes it. Else none. */
export async function firstRunsWith(ordered: readonly TrackedRun[], name: string): Promise<TrackedRun[]> {
  const isNamed = (run: TrackedRun): boolean => [run.run_id, run.label].includes(name) || isAtCommit(run, name);
  const commit = ordered.some(isNamed) ? null : await commitNamed(name);
  if (commit === null || ordered.some((run) => isAtCommit(run, commit))) return [];
  const following = await runsFollowing(ordered, commit);
  return [...new Map(following.reverse().map((run) => [suiteOf(run), run])).values()];
}

/** A run of uncommitted changes stands for its commit only where the experiment has no other. */
function atCommit(all: readonly TrackedRun[], name: string): TrackedRun[] {
  const runs = all.filter((run) => isAtCommit(run, name));
  const other = runs.find((run) => !isAtCommit(run, runs[0].commit as string));
  if (other) throw new InputError(`both ${runs[0].commit} and ${other.commit} begin with ${name}; give more of it`);
  return runs.filter(
    (run) => !run.dirty || !runs.some(({ experiment, dirty }) => experiment === run.experiment && !dirty),
  );
}

/** Of each experiment, the runs at its newest commit. */
export async function atTip(runs: readonly TrackedRun[]): Promise<TrackedRun[]> {
  const tips = new Map((await inAncestryOrder(runs)).map(({ experiment, commit }) => [experiment, commit]));
  return runs.filter(({ experiment, commit }) => tips.get(experiment) === commit);
}
