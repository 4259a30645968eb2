import { z } from 'zod';
import { suggest } from '../checking/suggest.ts';
import { describeValue, isMapping } from '../checking/validate.ts';

/**
 * The schema of a top-level parameter that is a built-in name or the path of a plug-in. The harness hashes a plug-in's
 * code, and puts its default export in place of the path before the parameters are checked.
 */
export function plugInChoice<T>(
  builtIn: Readonly<Record<string, T>>,
  isValid: (exported: Record<string, unknown>) => boolean,
  form: string,
): z.ZodType<T> {
  const names = Object.keys(builtIn);
  const choose = (value: unknown, context: z.RefinementCtx): T => {
    if (typeof value === 'string' && names.includes(value)) return builtIn[value];
    if (isMapping(value) && isValid(value)) return value as T;
    const advice = `${suggest(String(value ?? ''), names)} (a plug-in's path ends in .ts or .js)`;
    const problem = value === undefined ? 'missing' : `unknown value ${describeValue(value)}`;
    const message = isMapping(value) ? `expected a plug-in with export default ${form}` : `${problem}; ${advice}`;
    context.issues.push({ code: 'custom', input: value, message });
    return z.NEVER;
  };
  const anyOf = [{ enum: names }, { type: 'string', pattern: '\\.[cm]?[jt]s$' }];
  return z
    .unknown()
    .transform(choose)
    .meta({ format: 'plug-in', title: `${names.join(', ')} or a plug-in`, anyOf });
}
