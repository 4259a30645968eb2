import { createHash } from 'node:crypto';
import { isMapping } from '../../model/checking/validate.ts';

/** 128 bits of SHA-256, in hexadecimal. */
export function hashBytes(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** The order of a mapping's keys does not matter. */
export function hashValue(value: unknown): string {
  return hashBytes(canonical(value));
}

export function canonical(value: unknown): string {
  const sorted = (_: string, item: unknown): unknown =>
    isMapping(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item;
  return JSON.stringify(value ?? null, sorted);
}
