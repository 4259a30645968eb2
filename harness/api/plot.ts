import { InputError, type Problem } from '../../model/errors.ts';
import { withProgress } from '../../model/progress.ts';
import { contentsOf } from '../figures/draw.ts';
import { useSpec } from '../figures/spec-views.ts';
import { writeOutputs } from '../figures/write-outputs.ts';
import type { FigureFormat, PresetName } from '../spec/figure-formats.ts';
import { currentSpec } from '../store/current-spec.ts';
import { warnOfRepeats } from '../store/repeats.ts';
import { type StoredOptions, warnIfUnfinished, withStored } from '../store/stored.ts';

export interface PlotOptions extends StoredOptions {
  /** One or several; by default `svg`. */
  readonly format?: FigureFormat | readonly FigureFormat[];
  /** For every figure, in place of its own. */
  readonly preset?: PresetName;
}

/** Draws the figures and tables of one experiment, or of all, from stored results. Returns the files. */
export function plot(experiment?: string, options: PlotOptions = {}): Promise<string[]> {
  const { format = [], preset } = options;
  const named = [...new Set([format].flat())];
  const formats: readonly FigureFormat[] = named.length > 0 ? named : ['svg'];
  return withStored(experiment, options, async (opened) => {
    const { connection, runs, results, warn } = opened;
    const files: string[] = [];
    const problems: Problem[] = [];
    for (const run of withProgress(runs)) {
      const loaded = await currentSpec(opened, run);
      await warnIfUnfinished(opened, run);
      await warnOfRepeats(connection, run, loaded.spec, warn);
      const setting = await useSpec(connection, run, loaded, results);
      const contents = await contentsOf({ ...setting, preset, loaded, warn }, results);
      const drawn = await writeOutputs(contents.values, { loaded, results, formats, asked: { preset }, warn });
      files.push(...drawn.values.flatMap((each) => each.files.slice(0, each.svg ? formats.length : 1)));
      problems.push(...contents.problems, ...drawn.problems);
    }
    if (problems.length > 0) throw new InputError(problems);
    return files;
  });
}
