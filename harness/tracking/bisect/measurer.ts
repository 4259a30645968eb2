import { join } from 'node:path';
import { execa } from 'execa';
import { hasStore } from '../../store/database.ts';
import type { Warn } from '../../system/options.ts';
import { CODE_ROOT } from '../../system/package.ts';
import { type Compared, compareRuns } from '../compare.ts';
import { policyOf } from '../policy.ts';
import { withTracked } from '../tracked.ts';
import type { ScratchClone } from './scratch-clone.ts';
import type { BisectOptions } from './types.ts';

const COMMAND = join(CODE_ROOT, 'harness/cli/main.js');

export interface Measurement {
  readonly label: string;
  /** What the build or the run last said, which explains a lack of results. */
  readonly complaint: string;
}

export interface Measurer {
  measure(commit: string): Promise<Measurement>;
  compare(base: Measurement, head: Measurement): Promise<Compared>;
}

/** Each commit runs in a process of its own, since a process never loads a plug-in twice. */
export function measurerOf(clone: ScratchClone, results: string, options: BisectOptions, warn: Warn): Measurer {
  const { build, scale, set = [], jobs, signal } = options;
  const flags = [
    ...(scale === undefined ? [] : [`--scale=${scale}`]),
    ...(jobs === undefined ? [] : [`--jobs=${jobs}`]),
    ...set.map((each) => `--set=${each}`),
  ];
  const start = execa({ cwd: clone.folder, reject: false, stdin: 'ignore', cancelSignal: signal });
  let count = 0;
  return {
    async measure(commit) {
      const label = `step-${count++}`;
      await clone.checkOut(commit);
      const built = build === undefined ? undefined : await start(build, { shell: true });
      const { stderr } = built?.failed
        ? built
        : await start(process.execPath, [
            COMMAND,
            'run',
            clone.spec,
            `--results=${results}`,
            `--label=${label}`,
            ...flags,
          ]);
      signal?.throwIfAborted();
      const said = stderr.trim().split('\n').slice(-3).join('\n');
      return { label, complaint: built?.failed ? `the build failed. ${said}`.trim() : said };
    },
    async compare(base, head) {
      if (!hasStore(results)) return { metrics: [], unpaired: [] };
      return withTracked({ results, onWarning: warn }, async (connection, runs) => {
        const [bases, heads] = [base, head].map((side) => runs.filter(({ label }) => label === side.label));
        return compareRuns(connection, [bases, heads], await policyOf(connection, options, warn), warn);
      });
    },
  };
}
