import { InputError } from 'schedlab';
import type { AddressTrace } from '../common/caches/address-trace.ts';
import type { Settings } from './parameters.ts';

export interface LineTrace {
  /** Lines are numbered from the most used. An immediate repeat always hits, and is left out. */
  readonly accesses: Int32Array;
  /** The address of each line. */
  readonly addresses: readonly number[];
  /** The share of the side's accesses that go to these lines. */
  readonly share: number;
}

export function toLineTrace({ kinds, addresses }: AddressTrace, { side, line, hottest }: Settings): LineTrace {
  const all = addresses
    .filter((_, at) => (kinds[at] === 'I') === (side === 'instructions'))
    .map((address) => address - (address % line));
  if (all.length === 0) throw new InputError(`the trace has no accesses to ${side}`);
  const uses = new Map<number, number>();
  for (const address of all) uses.set(address, (uses.get(address) ?? 0) + 1);
  const chosen = [...uses].sort((a, b) => b[1] - a[1]).slice(0, hottest);
  const numbers = new Map(chosen.map(([address], number) => [address, number]));
  const kept = all.flatMap((address) => numbers.get(address) ?? []);
  return {
    accesses: Int32Array.from(kept.filter((number, at) => number !== kept[at - 1])),
    addresses: [...numbers.keys()],
    share: kept.length / all.length,
  };
}
