import { parseWith } from '../../model/checking/validate.ts';
import { type LocatedTaskSet, locatedSet, readTaskSets } from '../../model/formats/task-set-file.ts';
import type { TaskSetInput } from '../../model/task-set/task-set-schema.ts';
import { type Prepared, prepareNamed } from '../modules/module-call.ts';
import { type Transforms, transformsSchema } from '../spec/schema.ts';
import { eachTransform } from '../spec/transforms.ts';
import type { CommonOptions, Warn } from '../system/options.ts';

/** A task-set file, or one or more task sets as they would be written in one. */
export type TaskSets = string | TaskSetInput | readonly TaskSetInput[];

export interface TaskSetOptions extends CommonOptions {
  /** In place of the sets' own number of CPUs. */
  readonly cpus?: number;
  /** As under a variant's `transform`. */
  readonly transform?: Transforms;
  /** For whatever is drawn at random; by default 1. */
  readonly seed?: number;
}

export function locatedSets(sets: TaskSets, { cpus }: Pick<TaskSetOptions, 'cpus'>, warn: Warn): LocatedTaskSet[] {
  if (typeof sets === 'string') return readTaskSets(sets, { cpus, warn });
  return [sets]
    .flat()
    .map((value, index) => locatedSet({ value, locate: () => ({ origin: `task set ${index + 1}` }) }, cpus));
}

export function prepareTransforms({ transform = [] }: TaskSetOptions): Promise<Prepared<'transform'>[]> {
  return eachTransform(parseWith(transformsSchema, transform), (use, settings) =>
    prepareNamed('transform', use, settings, process.cwd()),
  );
}
