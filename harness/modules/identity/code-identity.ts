import { readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { type BuildFailure, build, transform } from 'esbuild';
import { InputError } from '../../../model/errors.ts';
import { shortPath } from '../../../model/formats/text.ts';
import { hashBytes } from '../../system/hash.ts';
import { CODE_ROOT } from '../../system/package.ts';
import type { WatchedFile } from '../../system/watched-files.ts';
import { readsUndeclaredFile } from './file-reads.ts';
import { COMMAND, importsAsLoaded, PART_OF_INDEX } from './imports.ts';
import { wholeBuild } from './packages.ts';
import { type Author, Syntax } from './syntax.ts';
import { withoutWording } from './wording.ts';

export interface CodeIdentity {
  readonly hash: string;
  /** The module and all that it imports, installed packages aside. */
  readonly files: readonly WatchedFile[];
  /** For each of the user's installed packages that it imports, a file of it and the package's identity. */
  readonly packages: ReadonlyMap<string, string>;
  /** The identities of the packages that our own code in it imports, by their names. */
  readonly dependencies: Readonly<Record<string, string>>;
  /** Whether it may load further code in a way that a bundler cannot follow. */
  readonly loadsAtRunTime: boolean;
  readonly readsUndeclaredFile: boolean;
}

/**
 * Hashes a module together with what it uses of its imports. The code is bundled, stripped of its wording and
 * minified first, so messages, comments, layout and the folder it sits in do not count.
 */
export async function codeIdentity(file: string): Promise<CodeIdentity> {
  const packages = new Map<string, string>();
  const dependencies: Record<string, string> = {};
  const { outputFiles, metafile } = await build({
    entryPoints: [file],
    absWorkingDir: dirname(file),
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'esm',
    // Newer syntax, such as decorators, is rewritten for the parser.
    target: 'es2024',
    legalComments: 'none',
    loader: { '.node': 'base64', '.wasm': 'base64' },
    tsconfigRaw: {},
    logLevel: 'silent',
    plugins: [importsAsLoaded(packages, dependencies)],
  }).catch((error: BuildFailure) => {
    throw error.errors?.length ? toInputError(error, file) : error;
  });
  const inputs = Object.keys(metafile.inputs).filter((input) => !input.startsWith(`${PART_OF_INDEX}:`));
  const paths = inputs.map((input) => resolve(dirname(file), input));
  const [{ text }] = outputFiles;
  const syntax = parsed(text, new Map(inputs.map((input, index) => [input, authorOf(paths[index])])));
  const code = await minified(syntax ? withoutWording(text, syntax) : text).catch(() => text);
  return {
    hash: hashBytes(code.includes(COMMAND) ? code + wholeBuild() : code),
    files: paths.map((path) => ({ path, hash: hashBytes(readFileSync(path)) })),
    packages,
    dependencies,
    loadsAtRunTime: /createRequire|\b(import|require)\((?!["'][^"']*["'][,)]|\))/.test(code),
    readsUndeclaredFile: syntax !== undefined && !file.startsWith(CODE_ROOT) && readsUndeclaredFile(syntax),
  };
}

function authorOf(path: string): Author {
  if (!path.startsWith(CODE_ROOT)) return 'user';
  return path.startsWith(join(CODE_ROOT, 'model') + sep) ? 'model' : 'schedlab';
}

/** A CommonJS file may hold what no module can. All of its text then counts. */
function parsed(text: string, authors: ReadonlyMap<string, Author>): Syntax | undefined {
  try {
    return new Syntax(text, authors);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

// Short names are chosen by how often each letter occurs, so unused code has to be gone before.
async function minified(text: string): Promise<string> {
  const options = { format: 'esm', minifyWhitespace: true, logLevel: 'silent' } as const;
  const { code } = await transform(text, { ...options, treeShaking: true });
  return (await transform(code, { ...options, minifyIdentifiers: true })).code;
}

function toInputError({ errors }: BuildFailure, entry: string): InputError {
  return new InputError(
    errors.map(({ text, location }) => ({
      message: text.startsWith('Could not resolve') ? `${text}; check the path, or install the package` : text,
      place: {
        origin: shortPath(resolve(dirname(entry), location?.file ?? entry)),
        line: location?.line,
        column: location ? location.column + 1 : undefined,
      },
    })),
  );
}
