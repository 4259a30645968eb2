import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Place } from '../errors.ts';
import type { Importer } from './importer.ts';

/** A key of an object. Keys may repeat, and their order is that of a thread's events. */
export interface Entry {
  readonly key: string;
  readonly value: unknown;
  /** Those of the value, if it is an object. */
  readonly entries: readonly Entry[];
  readonly place: Place;
}

/** rt-app's JSON may have comments, repeated keys, trailing commas, and `"suspend"` with no value. */
export function parseRtAppJson(importer: Importer): Entry[] {
  const { text } = importer;
  const errors: ParseError[] = [];
  const entriesOf = (object: Node | undefined): Entry[] =>
    (object?.type === 'object' ? (object.children ?? []) : []).map(({ children: [key, value] = [], offset }) => ({
      key: key.value,
      value: value && getNodeValue(value),
      entries: entriesOf(value),
      place: importer.atOffset(offset),
    }));
  const followsSuspend = ({ offset }: ParseError): boolean =>
    /[,}]/.test(text.charAt(offset)) && /"suspend\d*"\s*$/.test(text.slice(Math.max(0, offset - 200), offset));
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true });
    const error = errors.find((each) => !followsSuspend(each));
    if (!error) return entriesOf(root);
    return importer.fail(
      importer.atOffset(error.offset),
      `this is not rt-app's JSON: ${printParseErrorCode(error.error)}`,
    );
  } catch (error) {
    if (error instanceof RangeError) return importer.fail(importer.atLine(1), 'the JSON is nested too deeply');
    throw error;
  }
}

export function find(entries: readonly Entry[] | undefined, key: string): Entry | undefined {
  return entries?.findLast((entry) => entry.key === key);
}

export function microseconds({ key, value, place }: Entry, importer: Importer): number {
  if (typeof value === 'number' && value >= 0) return value;
  return importer.fail(place, `${key}: expected microseconds, got ${JSON.stringify(value)}`);
}

export function integer(entry: Entry | undefined, importer: Importer): number | undefined {
  if (!entry || Number.isInteger(entry.value)) return entry?.value as number | undefined;
  return importer.fail(entry.place, `${entry.key}: expected a whole number, got ${JSON.stringify(entry.value)}`);
}
