import { existsSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { constants } from 'node:os';
import { basename, join } from 'node:path';
import { InputError, TrialTimeout } from '../../model/errors.ts';
import { withScratchFolder } from '../toolchain/build-cache.ts';
import { type Ending, type Launch, launch } from './launch.ts';

export interface Finished extends Ending {
  /** Empty unless they were asked for. */
  readonly stdout: string;
  readonly stderr: string;
}

const MOST_OUTPUT_BYTES = 64 << 20;
const QUOTED_BYTES = 1000;

/** Runs a program to its end. Throws if it fails or takes too long, with the end of what it said. */
export function runProcess(what: Launch, readsOutput = false): Promise<Finished> {
  if (!existsSync(what.cwd)) throw new InputError(`cwd: there is no folder ${what.cwd}`);
  const name = basename(what.command[0]).replace(/^[0-9a-f]{32}-/, '');
  return withScratchFolder(async (folder) => {
    const files = await Promise.all(['stdout', 'stderr'].map((file) => open(join(folder, file), 'w+')));
    try {
      const ending = await launch(what, [readsOutput ? files[0].fd : 'ignore', files[1].fd]);
      if (ending.timedOut)
        throw new TrialTimeout(
          `${name} did not finish within the timeout of ${what.timeoutMs / 1000} s, and was ended`,
        );
      if (ending.signal || ending.status) {
        const said = (await lastBytes(files[1], QUOTED_BYTES)).trim();
        throw new InputError(`${name} ${howItFailed(ending)}${said && `: ${said}`}`);
      }
      const [stdout, stderr] = readsOutput ? await Promise.all(files.map((file) => whole(file, name))) : ['', ''];
      return { ...ending, stdout, stderr };
    } finally {
      for (const file of files) await file.close();
    }
  });
}

function howItFailed({ signal, status }: Ending): string {
  const [name] = Object.entries(constants.signals).find(([, number]) => number === signal) ?? [];
  return signal ? `was ended by ${name ?? `signal ${signal}`}` : `exited with status ${status}`;
}

async function whole(file: FileHandle, name: string): Promise<string> {
  if ((await file.stat()).size > MOST_OUTPUT_BYTES)
    throw new InputError(
      `${name} printed more than 64 MiB, which is too much to read metrics from; make it print less`,
    );
  return lastBytes(file, MOST_OUTPUT_BYTES);
}

async function lastBytes(file: FileHandle, most: number): Promise<string> {
  const { size } = await file.stat();
  const length = Math.min(size, most);
  const { buffer } = await file.read(Buffer.alloc(length), 0, length, size - length);
  return new TextDecoder().decode(buffer);
}
