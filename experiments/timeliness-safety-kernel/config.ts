import { checkedBy, describeValue, duration, InputError, suggest, z } from 'schedlab';

/** The kind of workload that is the configuration of a safety kernel. */
export const SAFETY_KERNEL = 'safety-kernel';

/** Levels of service count from this one, which is always allowed. */
export const LOWEST_LEVEL = 1;

export type Comparison = '<' | '<=' | '==' | '!=' | '>=' | '>';

/** An operand is a constant, or names an input (its value) or an earlier function (its level). */
export type Rule =
  | { readonly test: 'all' | 'any' | 'not'; readonly parts: readonly Rule[] }
  | { readonly test: 'timely'; readonly input: string }
  | { readonly test: Comparison; readonly operands: readonly (string | number)[] };

type Path = readonly (string | number)[];

const COMPARISON = /^\s*([\w.+-]+)\s*(<=|>=|==|!=|<|>)\s*([\w.+-]+)\s*$/;
const name = z.string().regex(/^[a-z_]\w*$/i, 'expected a name of letters, digits and "_", with no digit first');
const level = z.string().regex(/^[1-9]\d{0,8}$/, 'expected a level: a whole number from 1');

/** The schema of a time in the kernel's steps. */
export function microseconds(least = 0): z.ZodType<number, number | string> {
  return duration()
    .refine(({ unit }) => unit !== 'tick', { message: 'a tick has no length; use us, ms or s', abort: true })
    .transform((time) => time.to('us'))
    .refine(
      (time) => Number.isInteger(time) && time >= least && time <= 1e12,
      `expected whole microseconds, from ${least} to 10^12`,
    );
}

const input = z.strictObject({
  value: z.number().default(0),
  period: microseconds(1).optional(),
  timeout: microseconds(1).optional(),
  tolerated_failures: z.int().min(0).default(0),
  required_successes: z.int().min(1).default(1),
});

const shape = z.strictObject({
  inputs: z.record(name, input),
  functions: z.record(name, z.record(level, z.unknown())),
  outputs: z.record(name, z.strictObject({ function: name, forward: z.record(level, name) })).default({}),
});

export type SafetyConfig = z.output<typeof shape>;

export const safetyConfigSchema = checkedBy(shape, (config) => {
  const inputs = Object.keys(config.inputs);
  for (const [key, { period, timeout }] of Object.entries(config.inputs))
    if (timeout !== undefined && (period === undefined || period > timeout))
      throw new InputError('an input with a timeout needs a period, no longer than that', ['inputs', key]);
  if (rulesOf(config).length === 0) throw new InputError('expected at least one rule', ['functions']);
  for (const [key, output] of Object.entries(config.outputs)) {
    requireKnown(output.function, Object.keys(config.functions), 'function', ['outputs', key, 'function']);
    const levels = [String(LOWEST_LEVEL), ...Object.keys(config.functions[output.function])];
    if (String(levels) !== String(Object.keys(output.forward)))
      throw new InputError(`expected an input for exactly the levels ${levels.join(', ')}`, [
        'outputs',
        key,
        'forward',
      ]);
    for (const at of levels) requireKnown(output.forward[at], inputs, 'input', ['outputs', key, 'forward', at]);
  }
});

/** Every rule as a tree: by function in the order written, then by rising level. */
export function rulesOf({ inputs, functions }: SafetyConfig): { owner: string; level: number; rule: Rule }[] {
  const units = Object.keys(inputs);
  const watched = units.filter((key) => inputs[key].timeout !== undefined);
  const parse = (written: unknown, path: Path): Rule => {
    const [, left, test, right] = (typeof written === 'string' && COMPARISON.exec(written)) || [];
    if (test) {
      const operand = (text: string): string | number =>
        Number.isFinite(Number(text)) ? Number(text) : requireKnown(text, units, 'input or earlier function', path);
      return { test: test as Comparison, operands: [left, right].map(operand) };
    }
    const [[key, value] = [], extra] = typeof written === 'object' && written ? Object.entries(written) : [];
    if (!extra && key === 'timely')
      return { test: key, input: requireKnown(String(value), watched, 'input with a timeout', path) };
    if (!extra && key === 'not') return { test: key, parts: [parse(value, [...path, key])] };
    if (!extra && (key === 'all' || key === 'any') && Array.isArray(value) && value.length > 0)
      return { test: key, parts: value.map((part, at) => parse(part, [...path, key, at])) };
    const expected =
      'a comparison such as "validity > 70", or one of timely: INPUT, not: RULE, all: [RULES] and any: [RULES]';
    throw new InputError(`expected ${expected}; got ${describeValue(written)}`, path);
  };
  return Object.entries(functions).flatMap(([owner, levels]) => {
    const path = ['functions', owner];
    if (Object.hasOwn(inputs, owner)) throw new InputError('an input has this name too; rename one', path);
    if (LOWEST_LEVEL in levels)
      throw new InputError('level 1 is always allowed, and takes no rule', [...path, LOWEST_LEVEL]);
    const rules = Object.entries(levels).map(([at, written]) => ({
      owner,
      level: Number(at),
      rule: parse(written, [...path, at]),
    }));
    units.push(owner);
    return rules;
  });
}

export function requireKnown(key: string, known: readonly string[], what: string, path: Path): string {
  if (known.includes(key)) return key;
  throw new InputError(`no ${what} is named "${key}"${known.length > 0 ? `; ${suggest(key, known)}` : ''}`, path);
}
