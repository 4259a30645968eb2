import { build } from 'esbuild';
import { $, fs, path } from 'zx';
import { BUILT_IN_TESTS } from '../harness/modules/test-list.ts';

// Starting empty keeps the output of deleted sources out of the package.
await fs.remove('dist');
await $({ stdio: ['ignore', 2, 2], preferLocal: true })`tsc --project tsconfig.build.json`;
for (const source of ['backends/emulator/kernel', 'backends/command/supervisor.c'])
  await fs.copy(source, `dist/${source}`);
await fs.chmod('dist/harness/cli/main.js', 0o755);

// See harness/cli/main.ts. The bundle sits beside package.js, whose paths are relative to itself.
const { BUILT_IN }: typeof import('../harness/modules/registry.ts') = await import(
  path.resolve('dist/harness/modules/registry.js')
);
const modules = [BUILT_IN.backend.analysis, ...Object.values(BUILT_IN.transform), ...Object.values(BUILT_IN_TESTS)];
const entry = [
  "import { addAnalyze } from './cli/commands/analyze.js';",
  "import { runProgram } from './cli/program.js';",
  "import { BUNDLED } from './modules/registry.js';",
  ...modules.map((file) => `BUNDLED.set('${file}', () => import('../${file}'));`),
  'await runProgram([addAnalyze]);',
];
await build({
  stdin: { contents: entry.join('\n'), resolveDir: 'dist/harness' },
  outfile: 'dist/harness/system/analyze-bundle.js',
  bundle: true,
  minifyWhitespace: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  external: ['./dist/harness/modules/plug-in.js', './dist/harness/figures/*'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});

const { prehash }: typeof import('../harness/modules/identity/prehashed.ts') = await import(
  path.resolve('dist/harness/modules/identity/prehashed.js')
);
const general = Object.values(BUILT_IN.generator).filter((file) => file.startsWith('generators/'));
await prehash(['harness/modules/trial.js', BUILT_IN.backend.simulator, ...general, ...modules]);
