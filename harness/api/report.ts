import type { ReportOptions } from '../report/options.ts';
import { writeSite } from '../report/site/write.ts';
import { withStored } from '../store/stored.ts';

/** Writes a site with the scorecard and a page for each stored experiment, and returns its front page. */
export function report(options: ReportOptions = {}): Promise<string> {
  return withStored(undefined, options, (opened) => writeSite(opened, options));
}
