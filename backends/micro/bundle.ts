import { writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { dirname, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import { InputError } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { cachedBuild } from '../toolchain/build-cache.ts';

const INDEX = new URL('../../index.js', import.meta.url).href;
const RESOLVING = 'resolving';

const bundles = new Map<string, Promise<string>>();

/** The module as one plain JavaScript file. A loader that compiles on import would put getters between its parts. */
export function bundleOf(module: string): Promise<string> {
  if (!bundles.has(module)) bundles.set(module, bundle(module));
  return bundles.get(module) as Promise<string>;
}

async function bundle(module: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [module],
    absWorkingDir: dirname(module),
    bundle: true,
    write: false,
    treeShaking: false,
    platform: 'node',
    format: 'esm',
    target: `node${process.versions.node}`,
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(module).href) },
    logLevel: 'silent',
    plugins: [packagesInPlace],
  }).catch(({ errors: [{ text, location }] }: BuildFailure) => {
    throw new InputError(`${location?.file ?? shortPath(module)}:${location?.line ?? 1}: ${text}`);
  });
  const [{ text }] = outputFiles;
  return cachedBuild('module.mjs', text, (file) => writeFile(file, text));
}

const packagesInPlace: Plugin = {
  name: 'packages-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^schedlab$/ }, () => ({ path: INDEX, external: true }));
    bundler.onResolve({ filter: /^[^./#]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === RESOLVING || kind !== 'import-statement' || isBuiltin(path)) return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: RESOLVING });
      if (!found.path.includes(`${sep}node_modules${sep}`)) return undefined;
      return { path: pathToFileURL(found.path).href, external: true };
    });
  },
};
