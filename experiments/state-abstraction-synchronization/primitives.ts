import { StateObject } from '../common/state-object.ts';

// Each exported operation is timed by itself, on the result of `fixture`, and throws if it gets a wrong answer.

const READY = 1;
const WORD = 32;

export interface Fixture {
  readonly object: StateObject;
  readonly size: number;
  /** `size` states, of which the last holds, and a condition that accepts only that one. */
  readonly vector: { readonly state: Int32Array; readonly mask: Int32Array };
  /** The same number of states as a product of two-state mix-ins, a word for each. */
  readonly mixins: { readonly state: Int32Array; readonly mask: Int32Array };
  /** `size` instance variables, all positive. */
  readonly variables: Int32Array;
  calls: number;
}

const shared = (length: number, initial = 0): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4 * length)).fill(initial);

export function fixture(size: number): Fixture {
  if (!Number.isInteger(size) || size < 1) throw new Error(`the size must be a whole number from 1, and is ${size}`);
  const state = shared(Math.ceil(size / WORD));
  state[state.length - 1] = 1 << ((size - 1) % WORD);
  const parts = Math.max(1, Math.ceil(Math.log2(size)));
  return {
    object: new StateObject(shared, READY, 1),
    size,
    vector: { state, mask: state.slice() },
    mixins: { state: shared(parts, 1), mask: new Int32Array(parts).fill(1) },
    variables: shared(size, 1),
    calls: 0,
  };
}

function expect(isRight: boolean): true {
  if (!isRight) throw new Error('a condition that holds was found false');
  return true;
}

export function plainCall(self: Fixture): number {
  self.calls = (self.calls + 1) & 0xffff;
  return self.calls;
}

export function synchronisedCall(self: Fixture): number {
  expect(self.object.enterOrSuspend(READY, 0));
  const result = plainCall(self);
  self.object.store(READY);
  return result;
}

export function stateSetting({ object }: Fixture): boolean {
  object.set(READY);
  return true;
}

export function lazyStateSetting({ object }: Fixture): boolean {
  object.setLazily(READY);
  return true;
}

export function mask({ vector }: Fixture): boolean {
  let common = 0;
  for (let word = 0; word < vector.mask.length; word++) common |= vector.state[word] & vector.mask[word];
  return expect(common !== 0);
}

export function maskPerMixin({ mixins }: Fixture): boolean {
  let part = 0;
  while (part < mixins.mask.length && (mixins.state[part] & mixins.mask[part]) !== 0) part++;
  return expect(part === mixins.mask.length);
}

export function guard({ variables }: Fixture): boolean {
  let term = 0;
  while (term < variables.length && variables[term] > 0) term++;
  return expect(term === variables.length);
}

/** `size` levels of subclass each refine the state, and only the last result is set. */
export function daemons({ object, variables, size }: Fixture): boolean {
  let state = READY;
  for (let level = 0; level < size; level++) if (variables[level] > 0) state <<= 1;
  object.set(state);
  return expect(state === READY << size);
}

/** The same without daemons: each level sets the state anew. */
export function cascade({ object, variables, size }: Fixture): boolean {
  let state = READY;
  object.set(state);
  for (let level = 0; level < size; level++) {
    if (variables[level] > 0) state <<= 1;
    object.set(state);
  }
  return expect(state === READY << size);
}
