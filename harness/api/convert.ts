import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { WRITERS } from '../../model/formats/task-set-writers.ts';
import { located } from '../../model/formats/yaml.ts';
import { prepareTransforms, reviewedSets, type TaskSetOptions, type TaskSets } from '../evaluate/task-sets.ts';
import { streamOf } from '../modules/stream.ts';
import { transformer } from '../modules/trial.ts';
import { warnerOf } from '../system/options.ts';

export interface ConvertOptions extends TaskSetOptions {
  /** By default `jsonl`. */
  readonly to?: keyof typeof WRITERS;
}

/** Task sets as the text of another format, with plain numbers and every default filled in. */
export async function convert(sets: TaskSets, options: ConvertOptions = {}): Promise<string> {
  const { to = 'jsonl', seed = 1 } = options;
  if (!Object.hasOwn(WRITERS, to)) throw new InputError(`unknown format "${to}"; ${suggest(to, Object.keys(WRITERS))}`);
  const warn = warnerOf(options);
  const transform = transformer(await prepareTransforms(options), streamOf(seed));
  const transformed = (await reviewedSets(sets, options, warn)).map((source, sample) => {
    try {
      const verdicts: boolean[] = [];
      const set = transform(source.set, sample, verdicts);
      if (verdicts.includes(false))
        warn(`a transform found no feasible assignment for set ${sample + 1}; this is its best effort`);
      return set;
    } catch (error) {
      throw located(error, source);
    }
  });
  return WRITERS[to](transformed, warn);
}
