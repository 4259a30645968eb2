import { isMapping } from '../../../model/checking/validate.ts';
import type { Warn } from '../../../model/errors.ts';
import type { ImportedRun } from './imported.ts';

export interface JsonFormat {
  readonly tool: string;
  recognises(value: unknown): boolean;
  read(value: unknown, warn: Warn): ImportedRun[];
}

/** What a tool prints. One log may hold the output of several, so each adds to the same run. */
export interface TextFormat {
  readonly tool: string;
  /** Found in the tool's output, and in no table. */
  readonly mark: RegExp;
  read(text: string, run: ImportedRun, context: { readonly origin: string; readonly warn: Warn }): void;
}

/** Whether a mapping has all these keys. */
export function hasKeys(value: unknown, ...keys: string[]): boolean {
  return isMapping(value) && keys.every((key) => key in value);
}
