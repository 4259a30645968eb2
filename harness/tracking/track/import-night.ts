import { provenanceOf } from '../../run/provenance.ts';
import { DEFAULT_RESULTS, type Warn } from '../../system/options.ts';
import { commitNamed } from '../ancestry.ts';
import { segmentsOf } from '../import/segments-of.ts';
import { storeImported } from '../import/store-imported.ts';
import type { ImportOptions } from '../import/types.ts';
import type { Night } from './types.ts';

/** A lone run that names no commit was measured at the one that is checked out. */
export async function importNight(file: string, options: ImportOptions, warn: Warn): Promise<Night> {
  const segments = await segmentsOf(file, options, warn);
  if (segments.length === 1) {
    const [{ started }] = segments;
    const { gitCommit, gitBranch } = await provenanceOf('here');
    if (started.gitCommit === null || (await commitNamed(started.gitCommit)) === gitCommit)
      segments[0] = {
        ...segments[0],
        started: { ...started, gitCommit: gitCommit ?? started.gitCommit, gitBranch: started.gitBranch ?? gitBranch },
      };
  }
  const { runs } = await storeImported(segments, options.results ?? DEFAULT_RESULTS, warn);
  if (runs === 0) warn('these results were stored before, so the history gains no night');
  const records = segments.map(({ started }) => started);
  const branches = new Set(records.map(({ gitBranch }) => gitBranch));
  return {
    experiments: [...new Set(records.map(({ spec }) => spec.name))],
    branch: branches.size === 1 ? records[0].gitBranch : null,
    failedClaims: 0,
  };
}
