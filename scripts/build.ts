import { spawnSync } from 'node:child_process';
import { chmod, cp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUILT_IN_TESTS } from '../harness/modules/test-list.ts';
import { bundleAnalyze, bundleCommonPackages, bundleLibraries, bundleRun } from './bundles.ts';
import { noticesFor } from './notices.ts';

// npm runs this when it installs from git, on any system, so it uses no shell.

// Starting empty keeps the output of deleted sources out of the package.
await rm('dist', { recursive: true, force: true });
const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');
const compiled = spawnSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: ['ignore', 2, 2] });
if (compiled.status !== 0) process.exit(1);
for (const source of [
  'backends/emulator/kernel',
  'backends/linux/guest/init.c',
  'backends/linux/runner',
  'backends/ada/guest',
  'backends/command/supervisor.c',
  'model/formats/yaml-library.cjs',
])
  await cp(source, `dist/${source}`, { recursive: true });
await chmod('dist/harness/cli/main.js', 0o755);

const { BUILT_IN }: typeof import('../harness/modules/registry.ts') = await import(
  pathToFileURL('dist/harness/modules/registry.js').href
);
const modules = [BUILT_IN.backend.analysis, ...Object.values(BUILT_IN.transform), ...Object.values(BUILT_IN_TESTS)];
const bundled = [
  ...(await bundleLibraries()),
  ...(await bundleCommonPackages()),
  ...(await bundleAnalyze(modules)),
  ...(await bundleRun()),
];
await writeFile('dist/bundled-licences.txt', await noticesFor(bundled));

const { prehash }: typeof import('../harness/modules/identity/prehashed.ts') = await import(
  pathToFileURL('dist/harness/modules/identity/prehashed.js').href
);
const general = Object.values(BUILT_IN.generator).filter((file) => file.startsWith('generators/'));
await prehash(['harness/modules/trial.js', BUILT_IN.backend.simulator, ...general, ...modules]);
