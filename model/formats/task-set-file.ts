import { isMapping } from '../checking/validate.ts';
import type { Warn } from '../errors.ts';
import { InputError } from '../errors.ts';
import { MOST_TASKS, TOO_MANY_TASKS } from '../task-set/limits.ts';
import type { TaskSet } from '../task-set/task-set.ts';
import { parseTaskSet } from '../task-set/task-set-input.ts';
import { readCheddar } from './cheddar-read.ts';
import { looksLikeCsv, readCsv } from './csv-read.ts';
import { Importer } from './importer.ts';
import { looksLikeJsonLines, parseJsonLines } from './json-lines.ts';
import { looksLikeRtApp, readRtApp } from './rt-app-read.ts';
import { readSchedcat } from './schedcat-read.ts';
import { readSimso } from './simso-read.ts';
import { readText, shortPath } from './text.ts';
import { parseXmlTree } from './xml.ts';
import { located, parseYamlDocuments, type Source } from './yaml.ts';

export interface LocatedTaskSet extends Pick<Source, 'locate'> {
  readonly set: TaskSet;
}

export interface ReadOptions {
  /** In place of the file's number of CPUs. */
  readonly cpus?: number;
  /** Told of whatever another tool's file holds that is left out, and of what is assumed. */
  readonly warn: Warn;
}

const XML_READERS = { simulation: readSimso, taskset: readSchedcat, testpoint: readSchedcat, cheddar: readCheddar };

/** The task sets of a file in any format that we read. The format is told from the content. */
export function readTaskSets(file: string, { cpus, warn }: ReadOptions): LocatedTaskSet[] {
  const origin = shortPath(file);
  const sources = sourcesOf(readText(file), file, origin, warn);
  if (sources.length === 0) {
    throw new InputError([
      { place: { origin }, message: 'no task set here; expected tasks: [{ period: 10, wcet: 2 }]' },
    ]);
  }
  return sources.map((source) => locatedSet(source, cpus));
}

export function locatedSet(source: Source, cpus: number | undefined): LocatedTaskSet {
  const { value, locate } = source;
  try {
    return { set: parseTaskSet(cpus !== undefined && isMapping(value) ? { ...value, cpus } : value), locate };
  } catch (error) {
    throw located(error, source);
  }
}

function sourcesOf(text: string, file: string, origin: string, warn: Warn): Source[] {
  refuseCrowded(text, origin);
  const importer = (): Importer => new Importer(text, origin, warn);
  if (/^\s*</.test(text)) return readXml(importer());
  if (looksLikeRtApp(text)) return readRtApp(importer());
  if (/\.[ct]sv$/i.test(file) || looksLikeCsv(text)) return readCsv(importer());
  const isLines = (/\.(jsonl|ndjson)$/i.test(file) && !/^\s*\[/.test(text)) || looksLikeJsonLines(text);
  return (isLines ? parseJsonLines(text, origin) : parseYamlDocuments(text, origin)).flatMap(itemsOf);
}

/** Parsing a million tasks takes a minute, and counting their periods in the text takes none. */
function refuseCrowded(text: string, origin: string): void {
  let count = 0;
  for (const [token] of text.matchAll(/\btasks\b|<taskset|\bperiod["']?\s*[:=]/g)) {
    count = token.startsWith('period') ? count + 1 : 0;
    if (count > MOST_TASKS) throw new InputError([{ place: { origin }, message: TOO_MANY_TASKS }]);
  }
}

function readXml(importer: Importer): Source[] {
  const root = parseXmlTree(importer);
  if (Object.hasOwn(XML_READERS, root.name)) return XML_READERS[root.name as keyof typeof XML_READERS](root, importer);
  return importer.fail(
    root.place,
    `<${root.name}> starts no format that is read; expected SimSo's <simulation>, SchedCAT's <taskset> or <cheddar>`,
  );
}

function itemsOf(source: Source): Source[] {
  const { value, locate } = source;
  if (!Array.isArray(value)) return [source];
  if (isMapping(value[0]) && 'period' in value[0]) {
    throw new InputError([{ place: locate([]), message: 'this is a list of tasks; put it under the key tasks' }]);
  }
  return value.map((item, index) => ({ value: item, locate: (path) => locate([index, ...path]) }));
}
