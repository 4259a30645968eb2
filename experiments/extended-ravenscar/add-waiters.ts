import { defineTransform, duration, InputError, stats, z } from 'schedlab';

export default defineTransform({
  description: 'The first tasks call a procedure of one object, and the next ones wait at its entry',
  parameters: z.object({
    openers: z.int().min(1).default(2),
    waiters: z.int().min(1),
    body: duration().describe(
      'The cost of each body. It is part of the wcet, so shorter tasks grow and the others shrink',
    ),
  }),
  apply(set, { openers, waiters, body }) {
    if (openers + waiters > set.tasks.length)
      throw new InputError(`${openers} openers and ${waiters} waiters need more than ${set.tasks.length} tasks`);
    // Every task gets room for a body, so that the wcets do not depend on the number of waiters. The load stays the same.
    const load = (work: (wcet: number) => number): number =>
      stats.sum(set.tasks.map(({ wcet, period }) => work(wcet) / period));
    const rest = (wcet: number): number => Math.max(0, wcet - body);
    const spare = load((wcet) => wcet - body);
    if (spare <= 0) throw new InputError("a body for each task takes all of the set's load; shorten `body`");
    const kept = spare / load(rest);
    return {
      set: set.withTasks(({ wcet, sections }, index) => {
        const call = { resource: index < openers ? 'gate' : 'gate.wait', length: body, count: 1 };
        return {
          wcet: body + Math.floor(kept * rest(wcet)),
          sections: index < openers + waiters ? [...sections, call] : sections,
        };
      }),
    };
  },
});
