import { existsSync, writeFileSync } from 'node:fs';
import { isMap, isSeq, parseDocument } from 'yaml';
import { z } from 'zod';
import { parseWith } from '../../model/checking/validate.ts';
import { readText, shortPath } from '../../model/formats/text.ts';
import { located, parseYaml } from '../../model/formats/yaml.ts';
import { thresholdSchema } from '../../model/plug-ins/metric.ts';
import { type Acceptance, acceptance } from './accepted.ts';

export const SETTINGS_FILE = 'accepted-changes.yaml';

const name = z.string().min(1);

const settingsSchema = z.strictObject({
  accepted: z.array(acceptance).nullish(),
  ignore: z.array(name).optional(),
  threshold: thresholdSchema.optional(),
  thresholds: z.record(name, thresholdSchema).optional(),
  rename: z.record(name, name).optional(),
  gate: z.array(name).min(1).optional(),
  since: name.optional(),
});

export type Settings = z.output<typeof settingsSchema>;

/** A file that is only a list holds accepted changes. */
export function readSettings(file: string): Settings {
  const source = parseYaml(readText(file), shortPath(file));
  try {
    if (Array.isArray(source.value)) return { accepted: parseWith(z.array(acceptance), source.value) };
    return parseWith(settingsSchema, source.value ?? {});
  } catch (error) {
    throw located(error, source);
  }
}

/** Keeps the file's comments. */
export function addAccepted(file: string, added: readonly Acceptance[]): void {
  const document = parseDocument(existsSync(file) ? readText(file) : '');
  const path = isMap(document.contents) ? ['accepted'] : [];
  const list = document.getIn(path);
  if (isSeq(list) && list.items.length > 0) for (const each of added) list.add(document.createNode(each));
  else document.setIn(path, document.createNode(added));
  writeFileSync(file, document.toString());
}
