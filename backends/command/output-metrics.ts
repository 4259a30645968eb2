import { stripVTControlCharacters } from 'node:util';
import { z } from 'zod';
import { suggest } from '../../model/checking/suggest.ts';
import { checkedBy, describeValue, isMapping } from '../../model/checking/validate.ts';
import { InputError, messageOf } from '../../model/errors.ts';
import { type Metric, type Metrics, trackingSchema } from '../../model/plug-ins/metric.ts';
import { directionOf } from '../../model/time/quantity.ts';

const declaration = checkedBy(
  trackingSchema.extend({
    type: z.enum(['number', 'integer', 'boolean', 'text', 'distribution']).default('number'),
    unit: z.string().optional(),
    pattern: z.string().optional().describe('A regular expression whose one group is the value'),
  }),
  ({ pattern }) => {
    if (pattern !== undefined && groupsIn(pattern) !== 1)
      throw new InputError('expected exactly one group ( ) around the value; write any others as (?: )', ['pattern']);
  },
);

export const outputSchema = z
  .record(z.string().min(1), declaration.prefault({}))
  .default({})
  .describe('Further metrics, by name: the key of a JSON line that the program prints, or what `pattern` finds');

type Output = z.output<typeof outputSchema>;

export function declaredMetrics(output: Output): Metrics {
  const entries = Object.entries(output).map(([name, { pattern: _, ...metric }]): [string, Metric] => [
    name,
    metric.type === 'text' ? metric : { better: directionOf(metric.unit), gate: false, ...metric },
  ]);
  return Object.fromEntries(entries);
}

/** A distribution takes every value that was printed, and any other metric the last. */
export function readOutput(output: Output, stdout: string, stderr: string): Record<string, unknown> {
  const lines = jsonLines(stdout);
  const plain = [stdout, stderr].map((text) => stripVTControlCharacters(text).replaceAll('\r\n', '\n'));
  const entries = Object.entries(output).map(([name, { type, pattern }]) => {
    const found =
      pattern === undefined
        ? lines.filter((line) => Object.hasOwn(line, name)).map((line) => line[name])
        : matchesOf(pattern, plain).map((text) => typed(text, type, name));
    if (found.length > 0) return [name, type === 'distribution' ? found.flat() : found.at(-1)];
    const keys = [...new Set(lines.flatMap(Object.keys))];
    const reason =
      pattern === undefined && keys.length > 0
        ? `no JSON line has this key; ${suggest(name, keys)}`
        : `${pattern === undefined ? 'no line is a JSON object' : 'the pattern matches nothing'} in the output, which ends ${describeValue(stdout.trim().slice(-55))}`;
    throw new InputError(`metric ${name}: ${reason}`);
  });
  return Object.fromEntries(entries);
}

function groupsIn(pattern: string): number {
  try {
    return (new RegExp(`${new RegExp(pattern).source}|`).exec('') as RegExpExecArray).length - 1;
  } catch (error) {
    throw new InputError(messageOf(error), ['pattern']);
  }
}

function matchesOf(pattern: string, streams: readonly string[]): string[] {
  const matches = streams.map((text) => [...text.matchAll(new RegExp(pattern, 'gm'))].map(([, value = '']) => value));
  return matches.find(({ length }) => length > 0) ?? [];
}

function jsonLines(text: string): Record<string, unknown>[] {
  const parse = (line: string): Record<string, unknown>[] => {
    try {
      return /^\s*\{/.test(line) ? [JSON.parse(line)].filter(isMapping) : [];
    } catch {
      return [];
    }
  };
  const whole = parse(text);
  return whole.length > 0 ? whole : text.split('\n').flatMap(parse);
}

function typed(text: string, type: Metric['type'], name: string): unknown {
  const word = text.trim().toLowerCase();
  if (type === 'text') return text;
  if (type === 'boolean') return /^(true|yes|1)$/.test(word) || (/^(false|no|0)$/.test(word) ? false : text);
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(word)) return Number(word);
  const advice = word.includes(',') ? '; run the program with env: { LC_ALL: C }, so that it prints no commas' : '';
  throw new InputError(`metric ${name}: expected a number, and the pattern found ${describeValue(text)}${advice}`);
}
