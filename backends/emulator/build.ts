import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { BrokenTool } from '../../model/errors.ts';
import { cachedBuild, sha256 } from '../toolchain/build-cache.ts';
import { COMPILER, requireTools } from './tools.ts';

export interface Kernel {
  readonly elf: string;
  readonly sha256: string;
}

const SOURCES = fileURLToPath(new URL('kernel', import.meta.url));

/** Binutils before 2.39 have neither this option nor the warning that it silences. */
const QUIET_SEGMENTS = '--no-warn-rwx-segments';

const COMPILER_FLAGS = [
  ...['-m32', '-mcpu=leon3', '-mflat', '-msoft-float', '-O3', '-flto', '-std=gnu17', '-Wall', '-Wextra', '-Werror'],
  ...[
    '-ffreestanding',
    '-fno-pic',
    '-fno-pie',
    '-no-pie',
    '-nostdlib',
    '-static',
    '-fno-stack-protector',
    '-fno-tree-loop-distribute-patterns',
  ],
  ...[`-Wl,--build-id=none,-z,noexecstack,${QUIET_SEGMENTS},--fatal-warnings`, '-s', '-T', 'link.ld'],
];

/** The periodic tick is a build of its own, so that it adds no instruction to the usual kernel. */
export const flagsOf = (ticking: boolean): string[] => (ticking ? [...COMPILER_FLAGS, '-DTICKING'] : COMPILER_FLAGS);

const built = new Map<boolean, Promise<Kernel>>();

/** Builds the kernel on first use, and keeps it under the hash of its sources, flags and compiler. */
export function kernel(ticking = false): Promise<Kernel> {
  if (!built.has(ticking)) built.set(ticking, build(ticking));
  return built.get(ticking) as Promise<Kernel>;
}

async function build(ticking: boolean): Promise<Kernel> {
  const { compiler } = await requireTools();
  const names = (await readdir(SOURCES)).sort();
  const contents = await Promise.all(names.map((name) => readFile(join(SOURCES, name), 'utf8')));
  const units = names.filter((name) => /\.[cS]$/.test(name) && (ticking || name !== 'tick.c'));
  const flags = flagsOf(ticking);
  const elf = await cachedBuild('kernel.elf', [compiler, flags, names, contents], (file) =>
    compile([...flags, ...units, '-o', file]),
  );
  return { elf, sha256: sha256(await readFile(elf)) };
}

async function compile(args: readonly string[]): Promise<void> {
  const run = (given: readonly string[]) => execa(COMPILER, given, { cwd: SOURCES, timeout: 120_000, reject: false });
  let result = await run(args);
  if (result.failed && result.stderr.includes(QUIET_SEGMENTS))
    result = await run(args.map((argument) => argument.replace(`,${QUIET_SEGMENTS}`, '')));
  if (result.failed)
    throw new BrokenTool(`${COMPILER} cannot build the kernel: ${result.stderr.trim() || result.shortMessage}`);
}
