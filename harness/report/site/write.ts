import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { useSpec } from '../../figures/spec-views.ts';
import { paperRank } from '../../spec/find.ts';
import { currentSpec } from '../../store/current-spec.ts';
import { beside } from '../../store/database.ts';
import type { StoredRun } from '../../store/runs.ts';
import { type Opened, warnIfUnfinished } from '../../store/stored.ts';
import { progressSince } from '../../system/options.ts';
import { overlapping } from '../../system/overlap.ts';
import type { ReportOptions } from '../options.ts';
import { frontPage } from './front.ts';
import { type ExperimentReport, gather } from './gather.ts';
import { experimentPage } from './pages.ts';

/** Returns the front page. */
export async function writeSite(opened: Opened, options: ReportOptions): Promise<string> {
  const { runs, results } = opened;
  const progress = progressSince('report', runs.length, options.onProgress);
  let done = 0;
  const byName = runs.toSorted((a, b) => (a.experiment < b.experiment ? -1 : 1));
  const reports = await overlapping(byName, async (run) => {
    const written = await beside(opened.connection, (connection) => writePage({ ...opened, connection }, run));
    progress(++done);
    return written;
  });
  const rank = ({ loaded }: ExperimentReport): number => paperRank(basename(dirname(loaded.file)));
  const page = await frontPage(
    reports.toSorted((a, b) => rank(a) - rank(b)),
    existsSync(join(results, '_trends/index.html')),
  );
  await writeFile(join(results, 'index.html'), page);
  return join(results, 'index.html');
}

async function writePage(opened: Opened, run: StoredRun): Promise<ExperimentReport> {
  const { connection, results } = opened;
  const notices: string[] = [];
  const warn = (message: string): void => {
    opened.warn(message);
    notices.push(message.replace(/^\S.*?:\d+:\d+: /, ''));
  };
  const loaded = await currentSpec({ ...opened, warn }, run);
  await warnIfUnfinished({ ...opened, warn }, run);
  const setting = await useSpec(connection, run, loaded, results);
  const gathered = await gather({ ...setting, loaded, warn }, run, results, notices);
  await mkdir(join(results, run.experiment), { recursive: true });
  await writeFile(join(results, run.experiment, 'index.html'), await experimentPage(gathered));
  return gathered;
}
