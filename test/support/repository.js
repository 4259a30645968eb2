import { execaSync } from 'execa';
import { onTestFinished } from 'vitest';
import { lab } from './lab.js';

/** A lab that is the working directory for the rest of the test, where tracking looks for its settings and for git. */
export function labHere(files) {
  const before = process.cwd();
  const self = lab(files);
  process.chdir(self.folder);
  onTestFinished(() => process.chdir(before));
  return self;
}

/** The same, with a repository on `main`. */
export function repository(files) {
  const self = labHere({ '.gitignore': 'results*\n*.parquet\n', ...files });
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'];
  const git = (...args) => execaSync('git', [...identity, ...args], { cwd: self.folder }).stdout;
  git('init', '--initial-branch', 'main');
  return {
    ...self,
    git,
    /** Writes and commits these files alone, and returns the hash. */
    commit(changed = {}, message = 'Change') {
      for (const [name, content] of Object.entries(changed)) self.write(name, content);
      git('add', '.gitignore', ...Object.keys(changed));
      git('commit', '--allow-empty', '--message', message);
      return git('rev-parse', 'HEAD');
    },
  };
}
