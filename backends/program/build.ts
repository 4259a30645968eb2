import { readFileSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, extname, resolve } from 'node:path';
import { execa } from 'execa';
import { InputError } from '../../model/errors.ts';
import { cachedBuild, sha256 } from '../toolchain/build-cache.ts';
import { type Compile, requireCompiler, type Sources, toolchainOf } from './toolchains.ts';

/** The compiler ran, and would not have the program. */
export class Rejected extends InputError {}

const BUILD_TIMEOUT_MS = 600_000;
const QUOTED_CHARACTERS = 1500;

const builds = new Map<string, Promise<string>>();

/** The executable, which is built once for each compiler, set of flags and text. */
export function executableOf({ sources, flags, compiler, cwd }: Sources): Promise<string> {
  const what = { sources, flags, compiler, cwd };
  const key = JSON.stringify(what);
  if (!builds.has(key)) builds.set(key, build(what));
  return builds.get(key) as Promise<string>;
}

async function build(what: Sources): Promise<string> {
  const toolchain = toolchainOf(what.sources);
  const { command, version } = await requireCompiler(what);
  const compile: Compile = async (args, cwd) => {
    const { failed, exitCode, stdout, stderr, shortMessage } = await execa(command, args, {
      cwd,
      reject: false,
      stdin: 'ignore',
      timeout: BUILD_TIMEOUT_MS,
    });
    if (!failed) return stdout;
    // A crash, a mistyped flag or a full disk says nothing about the program.
    const isVerdict =
      exitCode !== undefined &&
      !/internal compiler error|GNAT BUG|unrecognized (command.line )?option|invalid switch|unknown argument|No space left/.test(
        stderr,
      );
    const message = `${basename(command)} failed: ${(stderr || stdout || shortMessage || '').slice(0, QUOTED_CHARACTERS)}`;
    throw isVerdict ? new Rejected(message) : new InputError(message);
  };
  // The processor counts because of flags such as -march=native.
  const madeFrom = [what, version, cpus()[0]?.model, await toolchain.contents(what, compile), filesAmongFlags(what)];
  const name = basename(what.sources[0], extname(what.sources[0]));
  return cachedBuild(name, madeFrom, (file, scratch) => toolchain.build(what, compile, file, scratch));
}

/** Objects and libraries that are linked in: by their paths, or by -l from a folder given with -L. */
function filesAmongFlags({ sources, flags, cwd }: Sources): string[] {
  const after = (prefix: string): string[] =>
    flags.flatMap((flag, at) => (flag === prefix ? [flags[at + 1]] : flag.startsWith(prefix) ? [flag.slice(2)] : []));
  const libraries = after('-L').flatMap((folder) => after('-l').map((name) => `${folder}/lib${name}.a`));
  return [...sources, ...flags, ...libraries]
    .map((path) => resolve(cwd, path))
    .filter((path) => path.length < 250 && statSync(path, { throwIfNoEntry: false })?.isFile())
    .map((path) => sha256(readFileSync(path)));
}
