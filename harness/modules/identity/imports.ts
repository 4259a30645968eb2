import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parse } from 'acorn';
import type { OnResolveResult, Plugin } from 'esbuild';
import { CODE_ROOT } from '../../system/package.ts';
import { INDEX, jiti } from '../loader.ts';
import { dependencyIdentity, packageIdentity } from './packages.ts';

/** Stands in a bundle for one of the commands, such as `analyze`, which find their modules by name. */
export const COMMAND = 'schedlab:command';
/** The bundler's namespace for the part of the index that a file imports. */
export const PART_OF_INDEX = 'part-of-index';

const RESOLVING = 'resolving';
const ANY_NAME = '*';
/** The build's copy of a package. */
const BUNDLED_PACKAGE = /\/(zod|yaml)-bundle\.c?js$/;

/** Resolves imports as they are loaded. The arguments are filled in, for the fields of `CodeIdentity`. */
export function importsAsLoaded(packages: Map<string, string>, dependencies: Record<string, string>): Plugin {
  return {
    name: 'imports-as-loaded',
    setup(bundler) {
      const ourDependency = (path: string): OnResolveResult => {
        const name = path.split('/', path.startsWith('@') ? 2 : 1).join('/');
        dependencies[name] ??= dependencyIdentity(name);
        return { path: `${path}@${dependencies[name]}`, external: true, sideEffects: false };
      };
      bundler.onResolve({ filter: BUNDLED_PACKAGE }, ({ path, importer, namespace }) => {
        const [, name] = BUNDLED_PACKAGE.exec(path) as RegExpExecArray;
        return namespace === PART_OF_INDEX || importer.startsWith(CODE_ROOT) ? ourDependency(name) : undefined;
      });
      bundler.onResolve({ filter: /^schedlab$/ }, ({ importer }) => ({
        path: namesImportedBy(importer),
        namespace: PART_OF_INDEX,
      }));
      bundler.onLoad({ filter: /^/, namespace: PART_OF_INDEX }, ({ path }) => ({
        contents: indexWith(path),
        resolveDir: CODE_ROOT,
      }));
      bundler.onResolve({ filter: /^\./, namespace: PART_OF_INDEX }, ({ path }) =>
        path.startsWith('./harness/')
          ? { path: COMMAND, external: true }
          : { path: join(CODE_ROOT, path), sideEffects: false },
      );
      // It loads the module that a plug-in gives to runProgram, and must not count as the plug-in's own computed import.
      bundler.onResolve({ filter: /^\.\/load-program\.js$/ }, ({ path, importer }) =>
        importer.startsWith(CODE_ROOT) ? { path, external: true } : undefined,
      );
      // Of limit.js and limit.ts, the bundler would choose another than the loader does.
      if (!String(bundler.initialOptions.entryPoints).startsWith(CODE_ROOT)) {
        bundler.onResolve({ filter: /^\./ }, ({ path, importer }) => {
          if (importer.startsWith(CODE_ROOT)) return undefined;
          const url = jiti.esmResolve(path, { parentURL: pathToFileURL(importer).href, try: true });
          return url?.startsWith('file:') ? { path: fileURLToPath(url) } : undefined;
        });
      }
      bundler.onResolve({ filter: /^[^./#]/ }, async ({ path, kind, importer, namespace, resolveDir, pluginData }) => {
        if (pluginData === RESOLVING || kind === 'entry-point') return undefined;
        if (isBuiltin(path)) return { path, external: true, sideEffects: false };
        const { path: file } = await bundler.resolve(path, { kind, resolveDir, pluginData: RESOLVING });
        // A linked package is someone's working copy, and is followed like the plug-in's own files.
        if (!file.includes(`${sep}node_modules${sep}`)) return undefined;
        if (namespace === PART_OF_INDEX || importer.startsWith(CODE_ROOT) || isOurZod(file)) return ourDependency(path);
        if (!packages.has(file)) packages.set(file, packageIdentity(file, 'content'));
        return { path: `${path}@${packages.get(file)}`, external: true };
      });
    },
  };
}

function isOurZod(file: string): boolean {
  return file.startsWith(dirname(createRequire(INDEX).resolve('zod/package.json')) + sep);
}

function namesImportedBy(file: string): string {
  const source = readFileSync(file, 'utf8');
  const lists = [...source.matchAll(/\{([\w\s,$]*)\}\s*from\s*['"]schedlab['"]/g)].map(([, list]) => list);
  if (lists.length !== source.match(/['"`]schedlab['"`]/g)?.length) return ANY_NAME;
  return [...new Set(lists.join().match(/\w+/g))].sort().join();
}

/** The index without the statements that export none of these names, and without its imports, which only the commands use. */
function indexWith(names: string): string {
  const source = readFileSync(INDEX, 'utf8');
  if (names === ANY_NAME) return source;
  const wanted = new RegExp(`\\b(${names.replaceAll(',', '|')})\\b`);
  return parse(source, { ecmaVersion: 'latest', sourceType: 'module' })
    .body.map(({ start, end }) => source.slice(start, end))
    .filter((statement) => statement.startsWith('export * from') || wanted.test(statement.split(/=| from /)[0]))
    .join('\n');
}
