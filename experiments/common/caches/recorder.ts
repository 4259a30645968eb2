import type { AccessKind, AddressTrace } from './address-trace.ts';

const WORD = 4;
/** Each function and array starts a region of its own, so that a back end can move it alone. */
const REGION = 1 << 20;

/** Writes down the accesses of a model program, which has instructions and data of one word each. */
export class Recorder implements AddressTrace {
  readonly kinds: AccessKind[] = [];
  readonly addresses: number[] = [];
  private readonly objects = new Map<string, number>();

  /** Executes `count` instructions of a function, from its instruction `first`. */
  run(name: string, first: number, count: number): void {
    for (let at = first; at < first + count; at++) this.add('I', `${name}()`, at);
  }

  load(array: string, ...indices: number[]): void {
    for (const index of indices) this.add('L', array, index);
  }

  store(array: string, ...indices: number[]): void {
    for (const index of indices) this.add('S', array, index);
  }

  private add(kind: AccessKind, object: string, index: number): void {
    const base = this.objects.get(object) ?? (this.objects.size + 1) * REGION;
    this.objects.set(object, base);
    this.kinds.push(kind);
    this.addresses.push(base + WORD * index);
  }
}
