import { z } from 'zod';
import { checkedBy } from '../model/checking/validate.ts';
import { defineGenerator } from '../model/plug-ins/generator.ts';
import { parseTaskSet } from '../model/task-set/task-set-input.ts';

export default defineGenerator({
  description: 'One task set written in the spec itself, so that its values can be factors. `with` holds the set',
  makes: 'task-set',
  parameters: checkedBy(z.looseObject({}), parseTaskSet),
  generate: parseTaskSet,
});
