import { execa } from 'execa';

const versions = new Map<string, Promise<string | undefined>>();

/** The first line of `--version`; undefined if the program does not run. */
export function versionOf(program: string): Promise<string | undefined> {
  const ask = async (): Promise<string | undefined> => {
    const { failed, stdout } = await execa(program, ['--version'], { reject: false, timeout: 30_000, stdin: 'ignore' });
    return failed ? undefined : stdout.split('\n')[0];
  };
  if (!versions.has(program)) versions.set(program, ask());
  return versions.get(program) as Promise<string | undefined>;
}

export function installLine(packages: string): string {
  return `on Debian or Ubuntu: sudo apt-get install --no-install-recommends ${packages}`;
}
