import { existsSync, realpathSync } from 'node:fs';
import { cp, lutimes, mkdir, symlink } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { execa } from 'execa';
import { InputError } from '../../../model/errors.ts';
import { shortPath } from '../../../model/formats/text.ts';
import { git } from '../../system/git.ts';
import { DEFAULT_RESULTS } from '../../system/options.ts';
import { commitNamed } from '../ancestry.ts';

/** Older than any source, so that `make` never takes a copied file for built. */
const LONG_AGO = new Date('1990-01-01');

/** Another checkout of the user's repository, so that theirs is only ever read. */
export interface ScratchClone {
  readonly folder: string;
  readonly spec: string;
  /** Gives the commit's files, the spec as it is today, and the user's untracked files. */
  checkOut(commit: string): Promise<void>;
}

export async function repositoryOf(spec: string): Promise<string> {
  const root = await git(dirname(realpathSync(spec)), 'rev-parse', '--show-toplevel');
  if (root) return root;
  throw new InputError(`${shortPath(spec)} is in no git repository; put it in the one whose commits it measures`);
}

/** The hashes of the two ends of a search. */
export async function endsOf(root: string, good: string, bad: string): Promise<[good: string, bad: string]> {
  const hashOf = async (name: string): Promise<string> => {
    const hash = await commitNamed(name, root);
    if (hash) return hash;
    throw new InputError(`the repository has no commit "${name}"; if it is a shallow clone, git fetch --unshallow`);
  };
  const ends: [string, string] = [await hashOf(good), await hashOf(bad)];
  if ((await git(root, 'merge-base', '--is-ancestor', ...ends)) !== null) return ends;
  throw new InputError(
    `${good} does not lead to ${bad}; give the older commit first, or start from their git merge-base`,
  );
}

export async function scratchClone(root: string, spec: string, scratch: string): Promise<ScratchClone> {
  const folder = join(scratch, 'checkout');
  await mustGit(scratch, 'clone', '--quiet', '--shared', '--no-checkout', root, folder);
  // Node looks upwards for packages. Inside the clone, a build that installs them would empty the user's folder.
  if (existsSync(join(root, 'node_modules'))) await symlink(join(root, 'node_modules'), join(scratch, 'node_modules'));
  const listed = await mustGit(
    root,
    'ls-files',
    '-z',
    '--others',
    '--exclude-standard',
    '--exclude=node_modules',
    `--exclude=/${DEFAULT_RESULTS}/`,
  );
  const untracked = listed.split('\0').filter((name) => name !== '' && !name.endsWith('/'));
  const specName = relative(root, realpathSync(spec));
  const copy = async (name: string): Promise<void> => {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await cp(join(root, name), join(folder, name), { verbatimSymlinks: true });
    await lutimes(join(folder, name), LONG_AGO, LONG_AGO);
  };
  return {
    folder,
    spec: join(folder, specName),
    async checkOut(commit) {
      await mustGit(folder, 'clean', '--quiet', '-ffdx');
      await mustGit(folder, 'checkout', '--quiet', '--force', '--detach', commit);
      for (const name of untracked) if (!existsSync(join(folder, name))) await copy(name);
      await copy(specName);
    },
  };
}

export async function mustGit(cwd: string, ...args: string[]): Promise<string> {
  const { failed, stdout, stderr } = await execa('git', args, { cwd, reject: false });
  if (failed) throw new InputError(`git ${args[0]} failed: ${stderr}`);
  return stdout;
}
