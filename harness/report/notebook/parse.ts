import MarkdownIt from 'markdown-it';
import { z } from 'zod';
import { suggest } from '../../../model/checking/suggest.ts';
import { parseWith } from '../../../model/checking/validate.ts';
import { InputError, type Place } from '../../../model/errors.ts';
import { readText, shortPath } from '../../../model/formats/text.ts';
import { located, parseYaml } from '../../../model/formats/yaml.ts';

const frontMatter = z.strictObject({
  title: z.string().optional(),
  experiment: z.string().optional(),
  scale: z.string().optional(),
  run: z.union([z.string().transform((spec) => [spec]), z.array(z.string())]).default([]),
});

export interface Part {
  /** `code` is a fenced block that is no cell. */
  readonly kind: 'prose' | 'code' | 'sql' | 'vega-lite';
  readonly text: string;
  /** That of the first line of `text`. */
  readonly place: Place & { readonly line: number };
  readonly options: Readonly<Record<string, string | undefined>>;
}

export interface Notebook extends z.output<typeof frontMatter> {
  readonly title: string;
  readonly parts: readonly Part[];
}

const OPTIONS = { sql: ['name', 'experiment', 'hide'], 'vega-lite': ['data', 'figure', 'experiment'] };

export function readNotebook(file: string): Notebook {
  const [whole, origin] = [readText(file), shortPath(file)];
  const [matter = '', yaml = ''] = /^---\n(.*?)\n---[ \t]*(?:\n|$)/s.exec(whole) ?? [];
  const source = parseYaml(yaml, origin, 2);
  let settings: z.output<typeof frontMatter>;
  try {
    settings = parseWith(frontMatter, source.value ?? {});
  } catch (error) {
    throw located(error, source);
  }
  const lines = (matter.replace(/[^\n]/g, '') + whole.slice(matter.length)).split('\n');
  const tokens = new MarkdownIt().parse(lines.join('\n'), {});
  const parts: Part[] = [];
  let next = 0;
  const plain = (kind: Part['kind'], end: number): void => {
    parts.push({ kind, text: lines.slice(next, end).join('\n'), place: { origin, line: next + 1 }, options: {} });
    next = end;
  };
  for (const { type, level, map, info, content } of tokens) {
    if (!['fence', 'code_block'].includes(type) || level > 0 || !map) continue;
    plain('prose', map[0]);
    const [language, ...words] = info.trim().split(/\s+/);
    const kind = language.toLowerCase();
    if (kind === 'sql' || kind === 'vega-lite') {
      parts.push({
        kind,
        text: content,
        place: { origin, line: map[0] + 2 },
        options: optionsOf(words, OPTIONS[kind], { origin, line: map[0] + 1 }),
      });
      next = map[1];
    } else plain('code', map[1]);
  }
  plain('prose', lines.length);
  const heading = tokens[tokens.findIndex(({ tag }) => tag === 'h1') + 1];
  return {
    ...settings,
    title: settings.title ?? (heading?.content || origin),
    parts: parts.filter(({ kind, text }) => kind !== 'prose' || text.trim() !== ''),
  };
}

function optionsOf(words: readonly string[], known: readonly string[], place: Place): Part['options'] {
  const entries = words.map((word) => {
    const [, key, value = ''] = /^([^=]*)(?:=["']?(.*?)["']?)?$/.exec(word) as RegExpExecArray;
    if (!known.includes(key))
      throw new InputError([{ place, message: `unknown option "${key}" of a cell; ${suggest(key, known)}` }]);
    if (key !== 'hide' && value === '') throw new InputError([{ place, message: `expected ${key}=NAME` }]);
    return [key, value];
  });
  return Object.fromEntries(entries);
}
