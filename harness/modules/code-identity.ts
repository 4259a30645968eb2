import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import { InputError } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { hashBytes } from '../system/hash.ts';
import { CODE_ROOT } from '../system/package.ts';
import type { WatchedFile } from '../system/watched-files.ts';

export interface CodeIdentity {
  readonly hash: string;
  /** The module and all that it imports, installed packages aside. */
  readonly files: readonly WatchedFile[];
  /** Whether it may load further code in a way that a bundler cannot follow. */
  readonly loadsAtRunTime: boolean;
}

const INDEX = join(CODE_ROOT, 'index.js');
const RESOLVING = 'resolving';

/**
 * Hashes a module together with what it imports. The code is bundled and minified first, so comments, layout and
 * the folder it sits in do not count. An installed package counts by its version and those of its dependencies.
 */
export async function codeIdentity(file: string): Promise<CodeIdentity> {
  const { outputFiles, metafile } = await build({
    entryPoints: [file],
    absWorkingDir: dirname(file),
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'esm',
    minifyWhitespace: true,
    minifyIdentifiers: true,
    legalComments: 'none',
    loader: { '.node': 'base64', '.wasm': 'base64' },
    tsconfigRaw: {},
    logLevel: 'silent',
    plugins: [packagesByVersion],
  }).catch((error: BuildFailure) => {
    throw error.errors?.length ? toInputError(error, file) : error;
  });
  const paths = Object.keys(metafile.inputs).map((input) => resolve(dirname(file), input));
  return {
    hash: hashBytes(outputFiles[0].contents),
    files: paths.map((path) => ({ path, hash: hashBytes(readFileSync(path)) })),
    loadsAtRunTime: /createRequire|\b(import|require)\((?!["'][^"']*["'][,)]|\))/.test(outputFiles[0].text),
  };
}

const packagesByVersion: Plugin = {
  name: 'packages-by-version',
  setup(bundler) {
    bundler.onResolve({ filter: /^schedlab$/ }, () => ({ path: INDEX }));
    // The index also leads to the commands, which no trial's result depends on.
    bundler.onResolve({ filter: /^\.\/harness\// }, ({ path, importer }) =>
      importer === INDEX ? { path, external: true } : undefined,
    );
    // It loads the module that a plug-in gives to runProgram, and must not count as the plug-in's own computed import.
    bundler.onResolve({ filter: /^\.\/load-program\.js$/ }, ({ path, importer }) =>
      importer.startsWith(CODE_ROOT) ? { path, external: true } : undefined,
    );
    bundler.onResolve({ filter: /^[^./#]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === RESOLVING || kind === 'entry-point' || isBuiltin(path)) return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: RESOLVING });
      // A linked package is someone's working copy, and changes without a new version.
      if (!found.path.includes(`${sep}node_modules${sep}`)) return undefined;
      return { path: `${path}@${[...versionsFrom(dirname(found.path), new Map()).values()].sort()}`, external: true };
    });
  },
};

/** The package that `folder` is in, and all that it depends on. */
function versionsFrom(folder: string, versions: Map<string, string>): Map<string, string> {
  const file = join(folder, 'package.json');
  const { name, version, dependencies = {} } = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  if (!version) return dirname(folder) === folder ? versions : versionsFrom(dirname(folder), versions);
  if (versions.has(folder)) return versions;
  versions.set(folder, `${name} ${version}`);
  for (const dependency of Object.keys(dependencies)) {
    const places = createRequire(file).resolve.paths(`${dependency}/package.json`) ?? [];
    const installed = places.map((place) => join(place, dependency)).find((place) => existsSync(place));
    if (installed) versionsFrom(realpathSync(installed), versions);
  }
  return versions;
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
