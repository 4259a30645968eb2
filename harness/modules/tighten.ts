import { z } from 'zod';

const CHILDREN = ['innerType', 'element', 'in', 'out', 'valueType', 'left', 'right'];
const LISTS = ['options', 'items'];

const known = new WeakMap<z.ZodType, z.ZodType>();

/**
 * A plug-in's schema without two of Zod's defaults, either of which would give a wrong result in silence. A plain
 * z.object drops unknown keys, so a misspelt parameter falls back to its default. And .default() skips the schema, so
 * the default of a duration would be taken for steps, and that of a file would not be tracked.
 */
export function tightened(schema: z.ZodType): z.ZodType {
  if (!known.has(schema)) {
    // A schema that contains itself is left as it is there.
    known.set(schema, schema);
    known.set(schema, tighten(schema));
  }
  return known.get(schema) as z.ZodType;
}

function tighten(schema: z.ZodType): z.ZodType {
  const def = { ...schema.def } as z.ZodType['def'] & Record<string, unknown>;
  if (def.type === 'default' && isConverted(def.innerType as z.ZodType))
    return (def.innerType as z.ZodType).prefault(def.defaultValue);
  for (const key of CHILDREN) if (def[key]) def[key] = tightened(def[key] as z.ZodType);
  for (const key of LISTS) if (def[key]) def[key] = (def[key] as z.ZodType[]).map(tightened);
  if (def.type === 'object') {
    def.shape = Object.fromEntries(
      Object.entries((schema as z.ZodObject).shape).map(([name, field]) => [name, tightened(field)]),
    );
    def.catchall ??= z.never();
  }
  return def.type === 'object' || [...CHILDREN, ...LISTS].some((key) => def[key]) ? schema.clone(def) : schema;
}

/** Whether there is a duration or a file anywhere in it. */
function isConverted(schema: z.ZodType): boolean {
  return /"title":"(duration|file)"/.test(
    JSON.stringify(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })),
  );
}
