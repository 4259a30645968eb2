import type { Warn } from '../../model/errors.ts';

export const DEFAULT_RESULTS = 'results';

/** Aborting a run with this reason leaves a cluster's jobs running. Any other cancels them. */
export const LEAVE = 'leave';

export interface Progress {
  readonly experiment: string;
  /** Trials finished in this run, whatever their status. */
  readonly done: number;
  /** Work beyond those, in trials. A long simulation that is half through counts as 0.5. */
  readonly underWay?: number;
  readonly total: number;
  readonly secondsLeft: number | null;
}

export type { Warn };

export interface CommonOptions {
  /** Told of whatever was assumed or left out. By default, warnings go to standard error. */
  readonly onWarning?: Warn;
}

/** Says each thing once: a chart, for one, is compiled when it is checked and again when it is drawn. */
export function warnerOf({
  onWarning = (message) => process.stderr.write(`warning: ${message}\n`),
}: CommonOptions): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) onWarning(message);
    said.add(message);
  };
}

/** Reports on work whose parts take about equally long, starting now. */
export function progressSince(
  experiment: string,
  total: number,
  onProgress?: (progress: Progress) => void,
): (done: number) => void {
  const began = performance.now();
  return (done) =>
    onProgress?.({ experiment, done, total, secondsLeft: ((performance.now() - began) / 1000) * (total / done - 1) });
}
