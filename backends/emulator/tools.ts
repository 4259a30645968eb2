import { SkipTrial } from '../../model/errors.ts';
import { installLine, versionOf } from '../toolchain/tool-version.ts';

export const QEMU = 'qemu-system-sparc';
export const COMPILER = 'sparc64-linux-gnu-gcc';

/** Throws SkipTrial where a tool is missing. */
export async function requireTools(): Promise<{ qemu: string; compiler: string }> {
  const [qemu, compiler] = await Promise.all([QEMU, COMPILER].map(versionOf));
  if (qemu && compiler) return { qemu, compiler };
  throw new SkipTrial(
    `the emulator needs ${[!qemu && QEMU, !compiler && COMPILER].filter(Boolean).join(' and ')}; ${installLine('qemu-system-sparc gcc-sparc64-linux-gnu')}`,
  );
}
