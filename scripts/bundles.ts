import { readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';

// Node takes a millisecond to find and read a file, and a short command would load hundreds.

const FOR_NODE = {
  bundle: true,
  minifyWhitespace: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
} satisfies BuildOptions;

const LIBRARIES = 'dist/harness/system/libraries';

/** Each function returns the files that it has bundled. */
async function bundle(options: BuildOptions): Promise<string[]> {
  return Object.keys((await build({ ...options, metafile: true })).metafile.inputs);
}

function pathFrom(folder: string, file: string): string {
  return `./${relative(folder, file).replaceAll(sep, '/')}`;
}

/** Node's own zlib in place of an inflater that fontkit runs as it loads, and nothing for WOFF2, which no figure uses. */
const STAND_INS: Record<string, string> = {
  'tiny-inflate': "module.exports = (from, to) => to.subarray(0, require('node:zlib').inflateRawSync(from).copy(to));",
  'brotli/decompress.js': 'module.exports = {};',
  wawoff2: 'module.exports = {};',
};

const standIns: Plugin = {
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => (path in STAND_INS ? { path, namespace: 'stand-in' } : null));
    bundler.onLoad({ filter: /^/, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

/** The large libraries that only the harness uses. */
export async function bundleLibraries(): Promise<string[]> {
  const names = (await readdir(LIBRARIES)).filter((name) => name.endsWith('.js'));
  return bundle({
    ...FOR_NODE,
    minify: true,
    // Only subset-font calls it, to find HarfBuzz, which may be installed below that package.
    define: { 'require.resolve': 'findForSubsetFont' },
    banner: {
      js: `${FOR_NODE.banner.js} const findForSubsetFont = (path) => requireFrom(require.resolve('subset-font')).resolve(path);`,
    },
    entryPoints: names.map((name) => join(LIBRARIES, name)),
    outdir: LIBRARIES,
    allowOverwrite: true,
    external: ['@duckdb/node-bindings', 'canvas'],
    plugins: [standIns],
  });
}

/** Zod and the YAML parser, which are imported from all over. The identities take each copy for its package. */
export async function bundleCommonPackages(): Promise<string[]> {
  const copies: Record<string, string> = { zod: 'dist/zod-bundle.js', yaml: 'dist/yaml-bundle.cjs' };
  for (const name of await readdir('dist', { recursive: true })) {
    const file = join('dist', name);
    const code = /\.c?js$/.test(name) ? await readFile(file, 'utf8') : '';
    const changed = code.replace(
      /(?<=^(?:import|export) .* from )'(zod)'(?=;$)|(?<=require\()'(yaml)'/gm,
      (_, imported, required) => `'${pathFrom(dirname(file), copies[imported ?? required])}'`,
    );
    if (changed !== code) await writeFile(file, changed);
  }
  const copy = (contents: string, outfile: string, format: 'esm' | 'cjs'): Promise<string[]> =>
    bundle({ ...FOR_NODE, minify: true, banner: {}, format, stdin: { contents, resolveDir: '.' }, outfile });
  return [
    ...(await copy("export * from 'zod';", copies.zod, 'esm')),
    ...(await copy("module.exports = require('yaml');", copies.yaml, 'cjs')),
  ];
}

/** The whole of `analyze`, with these built-in modules. It sits beside package.js, whose paths are relative to itself. */
export function bundleAnalyze(modules: readonly string[]): Promise<string[]> {
  const entry = [
    "import { addAnalyze } from './cli/commands/analyze.js';",
    "import { runProgram } from './cli/program.js';",
    "import { BUNDLED } from './modules/registry.js';",
    ...modules.map((file) => `BUNDLED.set('${file}', () => import('../${file}'));`),
    'await runProgram([addAnalyze]);',
  ];
  return bundle({
    ...FOR_NODE,
    stdin: { contents: entry.join('\n'), resolveDir: 'dist/harness' },
    outfile: 'dist/harness/system/analyze-bundle.js',
    external: ['./dist/harness/modules/plug-in.js', './dist/harness/figures/*'],
  });
}

/** The harness's part of `run`. All else stays where it is, since plug-ins and built-in modules share its classes. */
export function bundleRun(): Promise<string[]> {
  const outdir = 'dist/harness/cli/run-bundle';
  const entry = [
    "import { addRun } from './commands/run.js';",
    "import { runProgram } from './program.js';",
    'await runProgram([addRun]);',
  ];
  const smallPackages = /^(commander|csv-stringify|decimal\.js|jsep|p-limit|yocto-queue)(\/|$)/;
  const isHarness = (file: string): boolean =>
    file.startsWith(resolve('dist/harness') + sep) && !file.startsWith(resolve(LIBRARIES));
  const harnessOnly: Plugin = {
    name: 'harness-only',
    setup(bundler) {
      bundler.onResolve({ filter: /^/ }, ({ path, resolveDir }) => {
        if (!path.startsWith('.')) return smallPackages.test(path) ? undefined : { path, external: true };
        const file = resolve(resolveDir, path);
        if (isHarness(file) || !isHarness(join(resolveDir, 'any'))) return undefined;
        return { path: pathFrom(outdir, file), external: true };
      });
      // A file that finds others from its own place must still think that it is there.
      bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => {
        if (!isHarness(path)) return undefined;
        const place = `new URL(${JSON.stringify(pathFrom(outdir, path))}, import.meta.url).href`;
        return { contents: (await readFile(path, 'utf8')).replaceAll('import.meta.url', place) };
      });
    },
  };
  return bundle({
    ...FOR_NODE,
    stdin: { contents: entry.join('\n'), resolveDir: 'dist/harness/cli' },
    outdir,
    entryNames: 'main',
    splitting: true,
    plugins: [harnessOnly],
  });
}
