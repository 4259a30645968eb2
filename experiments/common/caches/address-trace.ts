import { InputError, readLines } from 'schedlab';

export const ADDRESS_TRACE = 'address-trace';

/** An instruction fetch, a load or a store. */
export type AccessKind = 'I' | 'L' | 'S';

/** The memory accesses of one run, in order: a kind and a byte address for each. */
export interface AddressTrace {
  readonly kinds: readonly AccessKind[];
  readonly addresses: readonly number[];
}

/** Valgrind's Lackey writes I, L, S and M, and Dinero 0, 1 and 2. */
const KINDS: Record<string, string> = { I: 'I', L: 'L', S: 'S', M: 'LS', R: 'L', W: 'S', 0: 'L', 1: 'S', 2: 'I' };
const ACCESS = /^([ILSMRW012])\s+(?:0x)?([\da-f]+)(?:[,\s]\s*\d+)?$/i;

export function readAddressTrace(file: string): AddressTrace {
  return readLines(file, parseTrace);
}

function parseTrace(lines: Iterable<string>): AddressTrace {
  const kinds: AccessKind[] = [];
  const addresses: number[] = [];
  for (const written of lines) {
    const text = written.replace(/#.*|^(==|--)\d+\1.*/, '').trim();
    if (text === '') continue;
    const [, label, digits] = ACCESS.exec(text) ?? [];
    if (!label)
      throw new InputError(
        `expected I, L, S or M and a hexadecimal address, as in "L 4a10"; got "${text.slice(0, 40)}"`,
      );
    const address = Number.parseInt(digits, 16);
    if (!Number.isSafeInteger(address)) throw new InputError(`the address ${digits} has more than 53 bits`);
    for (const kind of KINDS[label.toUpperCase()]) {
      kinds.push(kind as AccessKind);
      addresses.push(address);
    }
  }
  if (kinds.length === 0) throw new InputError('the trace has no accesses');
  return { kinds, addresses };
}

/** Refuses a workload that a plug-in has made wrongly. */
export function checkTrace({ kinds, addresses }: AddressTrace): void {
  if (!kinds?.length || kinds.length !== addresses?.length)
    throw new InputError('an address trace needs kinds and addresses: two lists of one length, not empty');
  const bad = addresses.findIndex(
    (address, at) => !Number.isSafeInteger(address) || address < 0 || !['I', 'L', 'S'].includes(kinds[at]),
  );
  if (bad >= 0)
    throw new InputError(`access ${bad}: expected I, L or S and a whole address, got ${kinds[bad]} ${addresses[bad]}`);
}
