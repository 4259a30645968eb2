import { defineBackend, InputError, z } from 'schedlab';
import { Instance, type ProtectedType } from '../common/inheritance/extensible.ts';
import { BARRIER_RULES, type Buffer, flattened } from '../common/inheritance/lockable.ts';

/** Which calls finish, in order, with their results; and how many of them used the buffer while it was locked. */
function traceOf(type: ProtectedType<Buffer>, script: readonly string[]): { trace: string; whileLocked: number } {
  const buffer = new Instance(type, { items: [], locks: 0 });
  const [events, put, got]: [string[], number[], unknown[]] = [[], [], []];
  let whileLocked = 0;
  for (const [call, name] of script.entries())
    buffer.call(name, call, (result) => {
      events.push(`${call}:${result}`);
      if (name === 'put') put.push(call);
      if (name === 'get') got.push(result);
      if ((name === 'put' || name === 'get') && buffer.state.locks !== 0) whileLocked++;
    });
  if (String([...got, ...buffer.state.items]) !== String(put))
    throw new Error('an item was lost, doubled or reordered');
  return { trace: events.join(), whileLocked };
}

/** In one test of the barrier of get, when only this level's part is false. With 0, none is. */
function termsTested(type: ProtectedType<Buffer>, falseLevel: number): number {
  const buffer = new Instance(type, {
    items: falseLevel === 1 ? [] : [0],
    locks: falseLevel > 1 ? 1 << falseLevel : 0,
  });
  buffer.call('get');
  // A call that is queued changes a count, so its barrier is tested a second time.
  return buffer.terms / buffer.shell.barrierTests;
}

export default defineBackend({
  description: 'A buffer under a chain of lockable mix-ins, in a model of extensible protected types',
  takes: 'nothing',
  kind: 'computed',
  parameters: z.object({
    rule: z.enum(['chained', 'flattened', 'viewed-as-root']),
    depth: z.int().min(1).max(30),
    false_level: z.int().min(1).describe('The level whose barrier is false, for `terms_if_closed`'),
    calls: z.int().min(1).default(200),
  }),
  metrics: {
    terms_if_open: { type: 'integer', better: 'lower', description: 'Levels evaluated in one test of a barrier' },
    terms_if_closed: { type: 'integer', better: 'lower' },
    same_trace: { type: 'boolean', description: 'Whether random calls go as under one flattened barrier' },
    used_while_locked: { type: 'integer', better: 'lower' },
  },
  run(_, { rule, depth, false_level, calls }, { random }) {
    if (false_level > depth) throw new InputError(`false_level ${false_level} is beyond the depth, ${depth}`);
    const type = BARRIER_RULES[rule](depth);
    const round = (): string[] => {
      const traffic = Array.from({ length: 4 }, () => random.pick(['put', 'get']));
      if (depth === 1 || random.next() < 0.5) return traffic;
      const levels = [random.integer(2, depth), random.integer(2, depth)];
      return [
        ...random.shuffled([...traffic, ...levels.map((level) => `lock${level}`)]),
        ...levels.map((level) => `unlock${level}`),
      ];
    };
    const script: string[] = [];
    while (script.length < calls) script.push(...round());
    const { trace, whileLocked } = traceOf(type, script);
    return {
      terms_if_open: termsTested(type, 0),
      terms_if_closed: termsTested(type, false_level),
      same_trace: trace === traceOf(flattened(depth), script).trace,
      used_while_locked: whileLocked,
    };
  },
});
