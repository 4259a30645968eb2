import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { kernel } from '../../../dist/backends/emulator/build.js';
import { runGuest } from '../../../dist/backends/emulator/qemu.js';
import { needsEmulator } from '../../support/emulator.js';
import { CLI, counts, project } from '../../support/project.js';

const SET = { tasks: [{ period: 100_000, wcet: 1000 }] };
const spec = (variant = {}, set = SET) => ({
  name: 'guest',
  generator: { use: 'inline', with: set },
  variants: {
    kernel: { use: 'emulator', with: { policy: 'fp' }, ...variant },
    model: { use: 'simulator', with: { policy: 'fp' } },
  },
  claims: { done: { sql: "select sum(completed) from trials where variant = 'kernel'", expect: { equals: 1 } } },
});

const runWithPath = ({ folder }, PATH, ...args) =>
  execa(process.execPath, [CLI, ...args], { cwd: folder, env: { PATH }, reject: false });
const isAlive = (pid) => existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));

/** Puts a script in front of the real QEMU, which it has as $QEMU. Returns the PATH. */
async function wrapQemu({ write, path }, script) {
  const { stdout: qemu } = await execa('sh', ['-c', 'command -v qemu-system-sparc']);
  write('bin/qemu-system-sparc', `#!/bin/sh\nQEMU='${qemu}'\n${script}\nexec "$QEMU" "$@"\n`);
  chmodSync(path('bin/qemu-system-sparc'), 0o755);
  return `${path('bin')}:${process.env.PATH}`;
}

test('without the tools, trials are skipped, claims are not run, and every message has the line to install them', async () => {
  const scratch = project({ 'spec.yaml': spec(), 'set.yaml': SET });
  mkdirSync(scratch.path('bin'));
  symlinkSync(process.execPath, scratch.path('bin/node'));
  const bare = (...args) => runWithPath(scratch, scratch.path('bin'), ...args);
  const run = await bare('run', 'spec.yaml', '--json');
  const [experiment, total] = run.stdout.split('\n').map(JSON.parse);
  expect([run.exitCode, total, experiment.claims[0].verdict]).toEqual([0, counts(1, 0, 0, 1), 'not-run']);
  const [doctor, simulate] = [
    await bare('doctor'),
    await bare('simulate', 'set.yaml', '--policy', 'fp', '--on', 'emulator'),
  ];
  expect([doctor.exitCode, simulate.exitCode]).toEqual([0, 2]);
  for (const text of [run.stderr, doctor.stdout, simulate.stderr])
    expect(text).toMatch(/apt-get install .*qemu-system-sparc gcc-sparc64-linux-gnu/);
});

describe('with the tools', () => {
  needsEmulator();

  test('they are recorded, results are reused, and another QEMU makes them run again', async () => {
    const scratch = project({ 'spec.yaml': spec() });
    expect([await scratch.run(), await scratch.run()]).toEqual([counts(2), counts(0, 2)]);
    expect(JSON.stringify(await scratch.value('select tools from runs limit 1'))).toMatch(
      /kernel_sha256.*QEMU emulator version|QEMU emulator version.*kernel_sha256/,
    );
    const PATH = await wrapQemu(scratch, '[ "$1" = --version ] && echo "QEMU emulator version 99" && exit');
    expect((await runWithPath(scratch, PATH, 'run', 'spec.yaml', '--dry-run')).stdout).toMatch(
      /kernel: 1 to run \(the back end's tools changed\)/,
    );
  });

  test('a guest that panics is a failed trial, with its output', async () => {
    const scratch = project({ 'spec.yaml': spec({}, { tasks: [...SET.tasks, ...SET.tasks] }) });
    // Byte 39 of the image is its number of tasks; the check at start-up has one.
    const PATH = await wrapQemu(
      scratch,
      '[ -f image ] && [ "$(od -An -tu1 -j39 -N1 image)" -eq 2 ] && echo nonsense > image',
    );
    expect((await runWithPath(scratch, PATH, 'run', 'spec.yaml')).exitCode).toBe(1);
    expect(await scratch.value("select message from trials where status = 'failed'")).toMatch(
      /crashed.*panic: no task set was loaded/s,
    );
  });

  test('a guest that hangs is ended', async () => {
    const { write, path } = project();
    write('spin.S', '.global _start\n_start: ba _start\n nop\n');
    await execa('sparc64-linux-gnu-gcc', [
      '-m32',
      '-nostdlib',
      '-static',
      '-no-pie',
      '-Wl,-Ttext=0x40000000,--build-id=none,-N',
      path('spin.S'),
      '-o',
      path('spin.elf'),
    ]);
    await expect(runGuest(path('spin.elf'), new Uint8Array(4), 1000)).rejects.toThrow(/did not finish within 1 s/);
    await expect(runGuest((await kernel()).elf, new Uint8Array(4), 60_000)).rejects.toThrow(/panic/);
  });

  test("a trial that runs past its variant's timeout leaves no process", async () => {
    const endless = spec(
      { with: { policy: 'fp', work: 'busy', horizon: 1e12 }, timeout: '2s' },
      { tasks: [{ period: 1e6, wcet: 9e5 }] },
    );
    const scratch = project({ 'spec.yaml': endless });
    const PATH = await wrapQemu(scratch, `echo $$ >> '${scratch.path('pids')}'`);
    await runWithPath(scratch, PATH, 'run', 'spec.yaml');
    expect(await scratch.value("select status from trials where variant = 'kernel'")).toBe('timeout');
    expect(scratch.read('pids').trim().split('\n').filter(isAlive)).toEqual([]);
  });
});
