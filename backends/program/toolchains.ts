import { readdir, readFile } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import { InputError, SkipTrial } from '../../model/errors.ts';
import { installLine, versionOf } from '../toolchain/tool-version.ts';

export interface Sources {
  readonly sources: readonly string[];
  readonly flags: readonly string[];
  readonly compiler?: string;
  readonly cwd: string;
}

/** Runs the compiler with these arguments, and returns what it prints. */
export type Compile = (args: readonly string[], cwd: string) => Promise<string>;

interface Toolchain {
  readonly name: string;
  readonly compiler: string;
  readonly packages: string;
  readonly extensions: readonly string[];
  /** All the text that goes into the program, whether the spec lists it or not. */
  contents(what: Sources, compile: Compile): Promise<string[]>;
  build(what: Sources, compile: Compile, file: string, scratch: string): Promise<unknown>;
}

const LIKE_C: Pick<Toolchain, 'contents' | 'build'> = {
  contents: async ({ sources, flags, cwd }, compile) => [await compile(['-E', ...units(sources), ...flags, '-w'], cwd)],
  // Libraries must follow the sources that use them.
  build: ({ sources, flags, cwd }, compile, file) => compile([...units(sources), ...flags, '-o', file], cwd),
};

/** C++ comes before C, so that it links a program written in both. */
export const TOOLCHAINS: readonly Toolchain[] = [
  {
    name: 'ada',
    compiler: 'gnatmake',
    packages: 'gnat',
    extensions: ['.adb'],
    async contents(what) {
      const files = await Promise.all(
        adaFolders(what).map(async (folder) => (await readdir(folder)).sort().map((name) => join(folder, name))),
      );
      const units = files.flat().filter((file) => /\.ad[bsc]$/.test(file));
      return Promise.all(units.map(async (file) => `${file}\n${await readFile(file, 'latin1')}`));
    },
    build(what, compile, file, scratch) {
      const { sources, flags } = what;
      const pragmas = sources.filter((source) => source.endsWith('.adc')).map((source) => `-gnatec=${source}`);
      const main = sources.find((source) => source.endsWith('.adb')) as string;
      const folders = adaFolders(what).map((folder) => `-aI${folder}`);
      // -f: an object file left beside the sources may have been built with other flags.
      return compile(['-q', '-f', '-o', file, ...pragmas, ...folders, main, ...flags], scratch);
    },
  },
  { name: 'c++', compiler: 'c++', packages: 'g++', extensions: ['.cpp', '.cc', '.cxx', '.C'], ...LIKE_C },
  { name: 'c', compiler: 'cc', packages: 'gcc libc6-dev', extensions: ['.c'], ...LIKE_C },
];

export function toolchainOf(sources: readonly string[]): Toolchain {
  const found = TOOLCHAINS.find(({ extensions }) => sources.some((source) => extensions.includes(extname(source))));
  if (found) return found;
  throw new InputError('expected a source that ends in .c, .cpp, .cc, .cxx or .adb', ['sources']);
}

/** The compiler's command and version. Throws SkipTrial where it is missing. */
export async function requireCompiler(what: Sources): Promise<{ command: string; version: string }> {
  const toolchain = toolchainOf(what.sources);
  const command = what.compiler?.includes('/')
    ? resolve(what.cwd, what.compiler)
    : (what.compiler ?? toolchain.compiler);
  const version = await versionOf(command);
  if (version) return { command, version };
  throw new SkipTrial(
    `the compiler ${command} is not here${what.compiler ? '' : `; ${installLine(toolchain.packages)}`}`,
  );
}

function units(sources: readonly string[]): string[] {
  return sources.filter((source) => !/\.(h|hpp|hh)$/.test(source));
}

function adaFolders({ sources, flags, cwd }: Sources): string[] {
  const included = flags.flatMap((flag) => /^-a?I([^-].*)/.exec(flag)?.[1] ?? []).map((folder) => resolve(cwd, folder));
  return [...new Set([...sources.map(dirname), ...included])];
}
