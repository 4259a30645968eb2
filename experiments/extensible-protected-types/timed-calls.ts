import { Instance } from '../common/inheritance/extensible.ts';
import { BARRIER_RULES, type Buffer } from '../common/inheritance/lockable.ts';

export function emptyBuffer(rule: keyof typeof BARRIER_RULES, depth: number): Instance<Buffer> {
  return new Instance(BARRIER_RULES[rule](depth), { items: [], locks: 0 });
}

export function putAndGet(buffer: Instance<Buffer>): number {
  const sent = buffer.terms & 0xffff;
  let got: number | undefined;
  buffer.call('put', sent);
  buffer.call('get', 0, (item) => {
    got = item;
  });
  if (got !== sent) throw new Error(`${sent} was put, and ${got} came out`);
  return got;
}
