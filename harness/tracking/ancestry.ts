import { execa } from 'execa';
import { git } from '../system/git.ts';
import type { RunName } from './runs.ts';

/** Each run's commit as the working directory's repository knows it, and the parents of all that lead to them. */
interface Graph {
  readonly hashes: ReadonlyMap<string | null, string>;
  readonly parents: ReadonlyMap<string, readonly string[]>;
}

/** Moves the runs of a commit before those of its descendants. All else, such as an unknown commit, keeps its order. */
export async function inAncestryOrder<Run extends RunName>(runs: readonly Run[]): Promise<Run[]> {
  const { hashes, parents } = await graphOf(runs);
  const runsAt = new Map<string | undefined, Run[]>([...hashes.values()].map((hash) => [hash, []]));
  for (const run of runs) runsAt.get(hashes.get(run.commit))?.push(run);
  const ordered: Run[] = [];
  const placed = new Set<string>();
  for (const run of runs) {
    const hash = hashes.get(run.commit);
    if (hash === undefined) ordered.push(run);
    // A history is deeper than the call stack.
    for (const path = hash === undefined || placed.has(hash) ? [] : [hash]; path.length > 0; ) {
      const commit = path[path.length - 1];
      const parent = parents.get(commit)?.find((each) => !placed.has(each));
      if (parent) path.push(parent);
      else {
        placed.add(path.pop() as string);
        ordered.push(...(runsAt.get(commit) ?? []));
      }
    }
  }
  return ordered;
}

/** The runs at commits that lead to this one. */
export async function runsLeadingTo<Run extends RunName>(runs: readonly Run[], commit: string): Promise<Run[]> {
  const hashes = await hashesOf(runs);
  const ancestors = new Set((await linesOf(['rev-list', '--stdin'], [commit])).slice(1));
  return runs.filter((run) => ancestors.has(hashes.get(run.commit) ?? ''));
}

/** The runs at commits that this one leads to. */
export async function runsFollowing<Run extends RunName>(runs: readonly Run[], commit: string): Promise<Run[]> {
  const hashes = await hashesOf(runs);
  const descendants = new Set(
    await linesOf(['rev-list', '--ancestry-path', '--stdin'], [`^${commit}`, ...hashes.values()]),
  );
  return runs.filter((run) => descendants.has(hashes.get(run.commit) ?? ''));
}

/** The hash that a git revision stands for. */
export function commitNamed(revision: string, cwd = '.'): Promise<string | null> {
  return git(cwd, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`);
}

async function graphOf(runs: readonly RunName[]): Promise<Graph> {
  const hashes = await hashesOf(runs);
  const lines = await linesOf(['rev-list', '--parents', '--stdin'], [...hashes.values()]);
  return {
    hashes,
    parents: new Map(lines.map((line) => line.split(' ')).map(([hash, ...parents]) => [hash, parents])),
  };
}

async function hashesOf(runs: readonly RunName[]): Promise<Graph['hashes']> {
  const names = [...new Set(runs.flatMap(({ commit }) => (commit && /^\w[\w./+-]*$/.test(commit) ? commit : [])))];
  const lines = await linesOf(
    ['cat-file', '--batch-check=%(objectname)'],
    names.map((name) => `${name}^{commit}`),
  );
  return new Map(lines.flatMap((line, at) => (/^[0-9a-f]+$/.test(line) ? [[names[at], line]] : [])));
}

/** None outside a repository. */
async function linesOf(args: readonly string[], input: readonly string[]): Promise<string[]> {
  if (input.length === 0) return [];
  const { failed, stdout } = await execa('git', args, {
    input: `${input.join('\n')}\n`,
    reject: false,
    env: { GIT_NO_LAZY_FETCH: '1' },
  });
  return failed ? [] : stdout.split('\n');
}
