import { execa } from 'execa';

/** What git prints; null where it fails, as it does outside a repository. */
export async function git(cwd: string, ...args: string[]): Promise<string | null> {
  const { failed, stdout } = await execa('git', ['--no-optional-locks', ...args], {
    cwd,
    reject: false,
    timeout: 10_000,
  });
  return failed ? null : stdout;
}
