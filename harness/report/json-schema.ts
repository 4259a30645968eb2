import { z } from 'zod';
import { isMapping } from '../../model/checking/validate.ts';
import type { Catalog, Declaration, JsonSchema } from '../modules/declaration.ts';
import { merge } from '../spec/overrides.ts';
import { specSchema } from '../spec/schema.ts';

const PLUG_IN = { pattern: '\\.[cm]?[jt]s$' };
const REFERENCE = { type: 'string', pattern: '\\$' };

/** The JSON Schema of a spec, in which `with` completes to the parameters of the built-in module under `use`. */
export function specJsonSchema({ generators, backends }: Catalog): unknown {
  const properties = {
    generator: moduleSchema(generators),
    variants: { additionalProperties: moduleSchema(backends) },
  };
  return merge(z.toJSONSchema(specSchema, { io: 'input', target: 'draft-7' }), { title: 'schedlab spec', properties });
}

function moduleSchema(declarations: readonly Declaration[]): object {
  const builtIn = declarations.map(({ name, description }) => ({ const: name, description }));
  return {
    properties: { use: { anyOf: [...builtIn, PLUG_IN, REFERENCE] } },
    allOf: declarations.map(({ name, parameters }) => ({
      if: { properties: { use: { const: name } } },
      // biome-ignore lint/suspicious/noThenProperty: this is JSON Schema's keyword
      then: { properties: { with: orReference(orOwnTest(parameters)) } },
    })),
  };
}

/** Where the parameters depend on a choice of test, that may be a file, with parameters that are not known here. */
function orOwnTest(parameters: JsonSchema): JsonSchema {
  const own = { required: ['test'], properties: { test: PLUG_IN } };
  return parameters.oneOf?.[0].properties?.test ? { ...parameters, oneOf: [...parameters.oneOf, own] } : parameters;
}

/** Any parameter, at any depth, may be a reference to a factor. */
function orReference({ description, default: fallback, ...schema }: JsonSchema): object {
  const { oneOf, prefixItems, format: _, ...rest } = schema;
  const each = (schemas: unknown): object[] => (schemas as JsonSchema[]).map(orReference);
  const properties = Object.entries(schema.properties ?? {}).map(([name, property]) => [name, each([property])[0]]);
  const own = {
    ...rest,
    ...(schema.properties && { properties: Object.fromEntries(properties) }),
    ...(oneOf && { anyOf: each(oneOf) }),
    ...(isMapping(schema.items) && { items: orReference(schema.items) }),
    ...(prefixItems && { items: each(prefixItems) }),
  };
  return { description, default: fallback, anyOf: [own, REFERENCE] };
}
