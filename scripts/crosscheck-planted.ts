import { $, argv, fs, os, path } from 'zx';
import { MISTAKES } from './planted-mistakes.ts';

// Measures the search itself: each mistake is planted in a copy of the build, and plain crosscheck has to find it.

const copy = await fs.mkdtemp(path.join(os.tmpdir(), 'schedlab-planted-'));
await fs.copy('dist', path.join(copy, 'dist'));
await fs.copy('package.json', path.join(copy, 'package.json'));
await fs.symlink(path.resolve('node_modules'), path.join(copy, 'node_modules'));

console.log('| Test | Mistake | Sets tried | Beaten in | Seconds |\n| --- | --- | ---: | ---: | ---: |');
for (const { test, what, file, right, wrong } of MISTAKES.filter(({ what }) => what.match(argv.only ?? ''))) {
  const source = await fs.readFile(path.join('dist', file), 'utf8');
  if (!source.includes(right)) throw new Error(`${file} has no "${right}"; mend scripts/planted-mistakes.ts`);
  await fs.writeFile(path.join(copy, 'dist', file), source.replace(right, wrong));
  const flags = [...test.split(' '), '--seed', argv.seed ?? 1, ...(argv.count ? ['--count', argv.count] : [])];
  const { stdout, stderr, duration } = await $({
    cwd: copy,
    nothrow: true,
    quiet: true,
  })`node dist/harness/cli/main.js crosscheck --json --test ${flags}`;
  await fs.writeFile(path.join(copy, 'dist', file), source);
  if (stdout === '') throw new Error(stderr);
  const { sets, violations } = JSON.parse(stdout);
  const name = test.replace('--protocol ', '');
  console.log(`| \`${name}\` | ${what} | ${sets} | ${violations} | ${(duration / 1000).toFixed(1)} |`);
}
await fs.remove(copy);
