import { InputError, lcm, type Random } from 'schedlab';
import type { AccessKind, AddressTrace } from '../common/caches/address-trace.ts';
import type { Platform } from './parameters.ts';

/** An access that may miss. A fetch from the line of the last fetch cannot, and only adds a cycle. */
export interface Step {
  readonly kind: AccessKind;
  readonly object: number;
  /** Counted from the start of the object. */
  readonly line: number;
  /** The instructions fetched before it. */
  readonly cycle: number;
}

/** A trace whose functions and data can be moved. */
export interface Program {
  readonly steps: readonly Step[];
  readonly instructions: number;
  /** The lines of each object. */
  readonly sizes: readonly number[];
}

export function toProgram({ kinds, addresses }: AddressTrace, { line: bytes, object_gap }: Platform): Program {
  const lines = addresses.map((address) => Math.floor(address / bytes));
  const objectOf = new Map<number, number>();
  const [starts, sizes]: number[][] = [[], []];
  let previous = -Infinity;
  for (const line of Float64Array.from(new Set(lines)).sort()) {
    if ((line - previous - 1) * bytes >= object_gap) starts.push(line);
    const object = starts.length - 1;
    sizes[object] = line - starts[object] + 1;
    objectOf.set(line, object);
    previous = line;
  }
  const steps: Step[] = [];
  let [instructions, fetched] = [0, -1];
  for (const [at, line] of lines.entries()) {
    const [kind, object] = [kinds[at], objectOf.get(line) as number];
    if (kind !== 'I' || line !== fetched)
      steps.push({ kind, object, line: line - starts[object], cycle: instructions });
    if (kind === 'I') [instructions, fetched] = [instructions + 1, line];
  }
  return { steps, instructions, sizes };
}

/** The first line of each object. They never overlap, and each starts in any set of either level with equal odds. */
export function randomLayout({ sizes }: Program, { l1, l2 }: Platform, random: Random): Int32Array {
  const period = Number(lcm([l1.sets, l2.sets]));
  let free = 0;
  return Int32Array.from(sizes, (size) => {
    const start = free + random.integer(0, period - 1);
    free = start + size;
    if (free >= 2 ** 31)
      throw new InputError('the layout needs more than 2^31 cache lines; change object_gap or the sets');
    return start;
  });
}
