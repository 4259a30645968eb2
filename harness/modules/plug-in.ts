import { existsSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { z } from 'zod';
import { isMapping, parseWith } from '../../model/checking/validate.ts';
import { InputError, mapProblems, messageOf } from '../../model/errors.ts';
import { missingFile, shortPath } from '../../model/formats/text.ts';
import { COMMUNICATIONS } from '../../model/plug-ins/chain-result.ts';
import { METRIC_TYPES, trackingSchema } from '../../model/plug-ins/metric.ts';
import { COVERS, isTest, POLICIES, PRIORITY_RULES } from '../../model/plug-ins/test.ts';
import { TASK_MODELS } from '../../model/task-set/features.ts';
import { changedFile, type WatchedFile } from '../system/watched-files.ts';
import type { CodeIdentity } from './identity/code-identity.ts';

const method = z.custom((value) => typeof value === 'function', 'expected a function');

const metrics = z.record(
  z.string().min(1),
  trackingSchema
    .extend({
      type: z.enum(METRIC_TYPES),
      description: z.string().optional(),
      unit: z.string().optional(),
      threshold: z.number().min(0).optional(),
      optional: z.boolean().optional(),
      sparse: z.boolean().optional(),
      storedWith: z.array(z.string()).optional(),
      caveat: z
        .strictObject({ affects: z.array(z.string()), note: z.string(), undecides: z.boolean().optional() })
        .optional(),
    })
    .refine(
      ({ type, unit }) => type !== 'time' || !unit,
      "a time is stored in its task set's unit; remove unit, or make it a number",
    ),
);

const common = {
  description: z.string(),
  parameters: z
    .custom((value) => isMapping(value) && '_zod' in value, 'expected a schema, such as z.strictObject({ ... })')
    .optional(),
};

const DECLARATIONS = {
  generator: z.strictObject({
    ...common,
    makes: z.string(),
    metrics: metrics.optional(),
    generate: method,
    measure: method.optional(),
    review: method.optional(),
    count: method.optional(),
  }),
  transform: z.strictObject({
    ...common,
    metrics: metrics.optional(),
    covers: z.array(z.enum(TASK_MODELS)).optional(),
    apply: method,
  }),
  test: z.strictObject({
    description: z.string(),
    citation: z.string().optional(),
    policy: z.enum(POLICIES),
    protocol: z.string().optional(),
    communication: z.enum(COMMUNICATIONS).optional(),
    covers: z.array(z.enum(COVERS)).optional(),
    excludes: method.optional(),
    priorities: z.enum(PRIORITY_RULES).optional(),
    soft: z.boolean().optional(),
    unsafe: z.string().optional(),
    unbounded: z.string().optional(),
    judgesAlone: z.boolean().optional(),
    taskMetrics: metrics.optional(),
    parameters: z.custom((value) => isMapping(value) && 'shape' in value, 'expected z.object({ ... })').optional(),
    run: method,
  }),
  backend: z.strictObject({
    ...common,
    takes: z.string(),
    kind: z.enum(['computed', 'measured']),
    metrics,
    taskMetrics: metrics.optional(),
    moreMetrics: method.optional(),
    moreTaskMetrics: method.optional(),
    covers: z.array(z.enum(TASK_MODELS)).optional(),
    virtualTime: z.boolean().optional(),
    traces: z.boolean().optional(),
    witness: method.optional(),
    environment: method.optional(),
    calibrate: method.optional(),
    run: method,
  }),
};

const ENTRIES = {
  generator: ['generate', 'defineGenerator'],
  transform: ['apply', 'defineTransform'],
  test: ['run', 'defineTest'],
  backend: ['run', 'defineBackend'],
};

/** The default export of a user's TypeScript or JavaScript module. */
export async function importDefault(file: string): Promise<unknown> {
  if (!existsSync(file)) throw missingFile(file);
  if (isMainThread) await requireUnchanged(file);
  const { jiti } = await import('./loader.ts');
  const exports = await unlessStuck(jiti.import<{ default?: unknown }>(file)).catch((error: unknown) => {
    const [reason] = messageOf(error).split('\nRequire stack');
    throw new InputError([
      {
        place: { origin: shortPath(file) },
        message: `the plug-in failed to load: ${reason.replace(/\s*\n\s*/g, ' ')}`,
      },
    ]);
  });
  return exports.default ?? { ...exports };
}

/** Node would end in silence once it had nothing else to do. */
function unlessStuck<T>(loading: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const onIdle = (): void => reject(new Error('it awaits something that never comes'));
    process.once('beforeExit', onIdle);
    loading.then(resolve, reject).finally(() => process.off('beforeExit', onIdle));
  });
}

/** Imports a plug-in, and checks what it declares. */
export async function loadPlugIn(wanted: keyof typeof DECLARATIONS, file: string): Promise<unknown> {
  const place = { origin: shortPath(file) };
  const declared = await importDefault(file);
  const role = wanted === 'backend' && isTest(declared) ? 'test' : wanted;
  if (role === 'test' && isMapping(declared) && 'takes' in declared) {
    const message = 'this is a back end; to be named as a test here, it has to be declared with defineTest';
    throw new InputError([{ place, message }]);
  }
  const [entry, define] = ENTRIES[role];
  if (!isMapping(declared) || !(entry in declared)) {
    throw new InputError([{ place, message: `expected export default ${define}({ ..., ${entry}() { ... } })` }]);
  }
  try {
    parseWith<unknown>(DECLARATIONS[role], { ...declared });
  } catch (error) {
    throw mapProblems(error, (problem) => ({ ...problem, place }));
  }
  return declared;
}

const identities = new Map<string, CodeIdentity>();
const loadedFrom = new Map<string, WatchedFile>();

/** What a plug-in was when this process loaded it, if it did. */
export function loadedIdentity(file: string): CodeIdentity | undefined {
  return identities.get(file);
}

// Node never reloads a module. Bundling it first also gives a syntax error its line.
async function requireUnchanged(file: string): Promise<void> {
  const identity = identities.get(file) ?? (await (await import('./identity/code-identity.ts')).codeIdentity(file));
  identities.set(file, identity);
  for (const each of identity.files) if (!loadedFrom.has(each.path)) loadedFrom.set(each.path, each);
  const changed = changedFile(identity.files.map(({ path }) => loadedFrom.get(path) as WatchedFile));
  if (changed)
    throw new InputError([
      {
        place: { origin: shortPath(changed) },
        message: 'this changed after the process loaded it; start a new process',
      },
    ]);
}
