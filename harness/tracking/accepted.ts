import { existsSync, writeFileSync } from 'node:fs';
import { parseDocument } from 'yaml';
import { z } from 'zod';
import { parseWith } from '../../model/checking/validate.ts';
import { readText, shortPath } from '../../model/formats/text.ts';
import { located, parseYaml } from '../../model/formats/yaml.ts';
import type { Factors } from '../spec/references.ts';
import { canonical } from '../system/hash.ts';
import { isAtCommit, type RunName } from './runs.ts';

export const ACCEPTED_FILE = 'accepted-changes.yaml';

const acceptance = z.strictObject({
  at: z.string().min(1),
  experiment: z.string().optional(),
  variant: z.string().optional(),
  factors: z.record(z.string(), z.unknown()).optional(),
  metric: z.string().optional(),
  reason: z.string().optional(),
});

/** A known change, at a commit or run. What it does not name, it covers all of. */
export type Acceptance = z.output<typeof acceptance>;

export function readAccepted(file: string): Acceptance[] {
  const source = parseYaml(readText(file), shortPath(file));
  try {
    return parseWith(z.array(acceptance), source.value ?? []);
  } catch (error) {
    throw located(error, source);
  }
}

/** Keeps the file's comments. */
export function addAccepted(file: string, added: readonly Acceptance[]): void {
  const document = parseDocument(existsSync(file) ? readText(file) : '');
  if (!document.toJS()?.length) document.contents = document.createNode([]) as typeof document.contents;
  for (const each of added) document.add(document.createNode(each));
  writeFileSync(file, document.toString());
}

export function covers(
  { at, factors = {}, reason: _, ...names }: Acceptance,
  where: { experiment: string; variant: string; metric: string; factors: Factors },
  runs: readonly RunName[],
): boolean {
  return (
    runs.some((run) => run.run_id === at || isAtCommit(run, at)) &&
    Object.entries(names).every(([key, name]) => where[key as keyof typeof names] === name) &&
    Object.entries(factors).every(([name, value]) => canonical(where.factors[name]) === canonical(value))
  );
}
