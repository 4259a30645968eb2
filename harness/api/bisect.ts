import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSpec } from '../spec/load.ts';
import { warnerOf } from '../system/options.ts';
import { measurerOf } from '../tracking/bisect/measurer.ts';
import { endsOf, repositoryOf, scratchClone } from '../tracking/bisect/scratch-clone.ts';
import { search } from '../tracking/bisect/search.ts';
import type { Bisection, BisectOptions } from '../tracking/bisect/types.ts';
import { checkPolicy } from '../tracking/policy.ts';

/** Finds the first commit after `good` at which a gating metric of the spec is worse. The checkout is only read. */
export async function bisect(spec: string, good: string, bad: string, options: BisectOptions = {}): Promise<Bisection> {
  const warn = warnerOf(options);
  checkPolicy(options);
  const { file } = loadSpec(spec, options);
  const root = await repositoryOf(file);
  const ends = await endsOf(root, good, bad);
  const scratch = await mkdtemp(join(tmpdir(), 'schedlab-bisect-'));
  try {
    const measurer = measurerOf(await scratchClone(root, file, scratch), join(scratch, 'results'), options, warn);
    return await search(root, ends, measurer, (message) => options.onNotice?.(message), warn);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
