import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { paperRank } from '../../spec/find.ts';
import { currentSpec } from '../../store/current-spec.ts';
import { beside, storeMark } from '../../store/database.ts';
import { remembered, specInputs } from '../../store/memo.ts';
import type { Reach } from '../../store/reach.ts';
import type { StoredRun } from '../../store/runs.ts';
import { type Opened, warnIfUnfinished } from '../../store/stored.ts';
import { markOf } from '../../system/file-mark.ts';
import { progressSince, type Warn } from '../../system/options.ts';
import { overlapping } from '../../system/overlap.ts';
import type { ReportOptions } from '../options.ts';
import { frontPage } from './front.ts';
import { type ExperimentSummary, gather } from './gather.ts';
import { experimentPage } from './pages.ts';

/** Returns the front page. */
export async function writeSite(opened: Opened, options: ReportOptions): Promise<string> {
  const { runs, results } = opened;
  const progress = progressSince('report', runs.length, options.onProgress);
  const store = await storeMark(opened.connection, results);
  let done = 0;
  const byName = runs.toSorted((a, b) => (a.experiment < b.experiment ? -1 : 1));
  const reports = await overlapping(byName, async (run) => {
    const written = await beside(opened.connection, (connection) => writePage({ ...opened, connection }, run, store));
    progress(++done);
    return written;
  });
  const rank = ({ loaded }: ExperimentSummary): number => paperRank(basename(dirname(loaded.file)));
  const page = await frontPage(
    reports.toSorted((a, b) => rank(a) - rank(b)),
    existsSync(join(results, '_trends/index.html')),
  );
  await writeFile(join(results, 'index.html'), page);
  return join(results, 'index.html');
}

/** A page that has been written, with the mark that its folder then had. */
interface Written extends Omit<ExperimentSummary, 'loaded'> {
  readonly folder: string;
  readonly reach: Reach;
}

/** `store` stands for all that is stored: a page shows its run's record, and its queries may read other runs. */
async function writePage(opened: Opened, run: StoredRun, store: string): Promise<ExperimentSummary> {
  const { results } = opened;
  const folder = join(results, run.experiment);
  const notices: string[] = [];
  const noting = (warn: Warn): Opened => ({
    ...opened,
    warn(message) {
      warn(message);
      notices.push(message.replace(/^\S.*?:\d+:\d+: /, ''));
    },
  });
  let isOutdated = false;
  const loaded = await currentSpec(noting(opened.warn), run, () => {
    isOutdated = true;
  });
  const memo = {
    inputs: [specInputs(loaded), store, run.runId, results, notices],
    warn: opened.warn,
    isReusable: (page: Written) => page.reach !== 'outside' && page.folder === markOf([folder]).hash,
  };
  const written = await remembered({ results, experiment: run.experiment, name: 'page' }, memo, async (warn) => {
    await warnIfUnfinished(noting(warn), run);
    const gathered = await gather(noting(warn), run, loaded, { notices, isOutdated, onRemoved: opened.warn });
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, 'index.html'), await experimentPage(gathered));
    const { stamp, claims, variants, noisyLoad, reach, drawn } = gathered;
    const figures = drawn.flatMap(({ name, caption, svg }) => (svg ? { name, caption } : []));
    return { stamp, claims, variants, noisyLoad, isOutdated, figures, reach, folder: markOf([folder]).hash };
  });
  return { ...written, loaded };
}
