import { InputError } from '../model/errors.ts';
import { defineTransform } from '../model/plug-ins/transform.ts';
import { resourcesSchema, withResources } from './shared-resources.ts';

export default defineTransform({
  description:
    'Adds shared resources to the sets of any generator. Variants with the same parameters get the same sections',
  parameters: resourcesSchema,
  apply(set, options, { random }) {
    if (set.tasks.some(({ sections }) => sections.length > 0))
      throw new InputError('the set has sections already; remove the transform resources');
    return { set: withResources(set, options, random) };
  },
});
