import { analyze, convert } from '../../dist/index.js';
import { project } from './project.js';

/** A file's sets as `convert` gives them, what was said about them, and a way to have them analysed. */
export async function readTaskFile(content, options) {
  const file = project({ tasks: typeof content === 'string' ? content : JSON.stringify(content) }).path('tasks');
  const said = [];
  const text = await convert(file, { onWarning: (message) => said.push(message), ...options });
  const sets = text.trim().split('\n').map(JSON.parse);
  return {
    file,
    sets,
    set: sets[0],
    warnings: said.join('\n'),
    lost: (sets[0].left_out ?? []).join('\n'),
    /** The verdict, and then each task's response time. */
    async answer(more) {
      const [{ schedulable, tasks }] = await analyze(file, { test: 'fp-rta', onWarning() {}, ...more });
      return [schedulable, ...tasks.map(({ response }) => response)];
    },
  };
}
