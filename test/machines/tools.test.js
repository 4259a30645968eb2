import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { which } from 'zx';
import { needsEmulator } from '../support/emulator.js';
import { lab } from '../support/lab.js';
import { backend, CLI, counts, plugInSpec, project, ROOT } from '../support/project.js';
import { standIns } from '../support/stand-ins.js';

const JITI = join(ROOT, 'node_modules/jiti/lib/jiti-cli.mjs');
const COMPILER = 'sparc64-linux-gnu-gcc';

describe('the emulator', () => {
  needsEmulator();

  async function runWith(program, script) {
    const scratch = project({
      'spec.yaml': {
        name: 'board',
        generator: { use: 'inline', with: { unit: 'ms', tasks: [{ period: 5, wcet: 1 }] } },
        variants: {
          bound: { use: 'analysis', with: { test: 'fp-rta' } },
          kernel: { use: 'emulator', with: { policy: 'fp' } },
        },
      },
    });
    const PATH = standIns(scratch, { [program]: `${script}\nexec '${await which(program)}' "$@"` });
    const { exitCode, stdout, stderr } = await execa(process.execPath, [CLI, 'run', 'spec.yaml', '--json'], {
      cwd: scratch.folder,
      env: { PATH, XDG_CACHE_HOME: scratch.path('cache') },
      reject: false,
    });
    expect(stderr).not.toMatch(/^\s+at /m);
    return [exitCode, JSON.parse(stdout.split('\n').at(-1)), stderr];
  }

  test('works with a linker from before binutils 2.39', async () => {
    const old = `case "$*" in *no-warn-rwx*) echo "ld: unrecognized option '--no-warn-rwx-segments'" >&2; exit 1;; esac`;
    expect(await runWith(COMPILER, old)).toEqual([0, counts(2), expect.not.stringContaining('rwx')]);
  });

  test.each([COMPILER, 'qemu-system-sparc'])('fails alone, with the words of a broken %s', async (program) => {
    const broken = '[ "$1" = --version ] || { echo "libfoo.so is missing" >&2; exit 1; }';
    expect(await runWith(program, broken)).toEqual([
      1,
      counts(1, 0, 1),
      expect.stringContaining('libfoo.so is missing'),
    ]);
  });
});

test('a plug-in that fails to name its tools does not take the run down', async () => {
  const { run, warnings } = lab({
    'mine.ts': backend('return { result: 1 };', "async environment() { throw new Error('no licence'); },"),
  });
  expect(await run(plugInSpec({ samples: 1 }))).toMatchObject(counts(1));
  expect(warnings).toEqual([expect.stringMatching(/cannot name its tools.*no licence/)]);
});

test('where apt lacks a package, the others are installed and it is named', async () => {
  const scratch = project();
  standIns(scratch, {
    sudo: 'exec "$@"',
    'apt-get': `case "$*" in *gcc-sparc64*) exit 100;; *--simulate*) ;; *install*) echo "$*" > '${scratch.path('installed')}';; esac`,
  });
  for (const name of ['bash', 'env']) symlinkSync(await which(name), scratch.path(`bin/${name}`));
  const { stderr } = await execa(process.execPath, [JITI, 'scripts/tools.ts', '--tests'], {
    env: { PATH: scratch.path('bin') },
  });
  expect(stderr).toContain('apt cannot install gcc-sparc64-linux-gnu on this machine');
  expect(scratch.read('installed')).toMatch(/qemu-system-sparc .*gnat valgrind .*texlive-latex-recommended/);
});

test('the build needs only Node', async () => {
  const { folder, path, exists } = project();
  for (const name of readdirSync(ROOT).filter((each) => !/^(\.|dist$|results$|node_modules$|test$|docs$)/.test(each)))
    cpSync(join(ROOT, name), path(name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'));
  await execa(process.execPath, [JITI, 'scripts/build.ts'], { cwd: folder, env: { PATH: path('nothing') } });
  expect(['dist/harness/system/analyze-bundle.js', 'dist/backends/emulator/kernel/link.ld'].map(exists)).toEqual([
    true,
    true,
  ]);
});
