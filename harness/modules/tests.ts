import { z } from 'zod';
import { isMapping, parseWith } from '../../model/checking/validate.ts';
import { InputError, mapProblems, within } from '../../model/errors.ts';
import { isTest, type NamedTest, type Test, type TestHost } from '../../model/plug-ins/test.ts';
import {
  findModule,
  importBuiltIn,
  isPlugInPath,
  loadDeclared,
  type ModuleRef,
  type Modules,
  plugInFile,
  type Role,
} from './registry.ts';
import { BUILT_IN_TESTS } from './test-list.ts';
import { tightened } from './tighten.ts';

/** The back end that runs tests. */
export const ANALYSIS = 'analysis';

export interface LoadedTest {
  readonly test: NamedTest;
  /** Null for one that is its host's own. */
  readonly file: string | null;
  readonly builtIn: boolean;
}

export function isHost<M>(module: M | TestHost<M>): module is TestHost<M> {
  return isMapping(module) && 'forTest' in module;
}

/** A module as `list` and `doctor` see it, with no settings. */
export async function loadModule<R extends Role>(ref: ModuleRef<R>): Promise<Modules[R]> {
  const declared = await loadDeclared(ref);
  if (!isTest(declared)) return isHost<Modules[R]>(declared) ? overviewOf(declared) : declared;
  const host = (await loadDeclared(findModule('backend', ANALYSIS, '.'))) as TestHost<Modules[R]>;
  return { ...host.forTest({ ...declared, name: ref.use }), description: declared.description };
}

/** The test that a host's `test` parameter names: one of its own, a built-in one, or a file relative to `folder`. */
export async function loadTest(host: TestHost<unknown>, written: unknown, folder: string): Promise<LoadedTest> {
  if (typeof written === 'string' && isPlugInPath(written)) {
    const file = within(['test'], () => plugInFile(written, folder));
    const test = (await (await import('./plug-in.ts')).loadPlugIn('test', file)) as Test;
    const parameters = test.parameters && tightened(test.parameters);
    return { test: { ...test, parameters, name: written }, file, builtIn: false };
  }
  const name = knownName(host, written);
  const own = host.ownTests?.[name];
  if (own) return { test: { ...own, name }, file: null, builtIn: true };
  const { file, module } = await importBuiltIn<Test>(BUILT_IN_TESTS[name]);
  return { test: { ...module, name }, file, builtIn: true };
}

export function builtInTests(): Promise<NamedTest[]> {
  const load = async ([name, path]: [string, string]): Promise<NamedTest> => ({
    ...(await importBuiltIn<Test>(path)).module,
    name,
  });
  return Promise.all(Object.entries(BUILT_IN_TESTS).map(load));
}

/** For `list` and the manual: the host with the parameters of every test that suits it, or of its default test. */
async function overviewOf<M extends { readonly parameters?: z.ZodType }>(host: TestHost<M>): Promise<M> {
  if (host.defaultTest) {
    const module = host.forTest((await loadTest(host, host.defaultTest, '.')).test);
    const test = z.string().default(host.defaultTest).describe('A test, whose parameters follow');
    return { ...module, parameters: (module.parameters as z.ZodObject).extend({ test }) };
  }
  const own = Object.entries(host.ownTests ?? {}).map(([name, test]) => ({ ...test, name }));
  const modules = [...own, ...(await builtInTests())].flatMap((test) => {
    try {
      return [host.forTest(test)];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  const union = z.discriminatedUnion('test', modules.map(({ parameters }) => parameters) as [z.ZodObject]);
  return { ...modules[0], parameters: own.length > 0 ? union.meta({ documented: own.length }) : union };
}

function knownName({ ownTests = {} }: TestHost<unknown>, test: unknown): string {
  try {
    return parseWith(z.object({ test: z.enum(Object.keys({ ...ownTests, ...BUILT_IN_TESTS })) }), { test }).test;
  } catch (error) {
    throw mapProblems(error, (problem) => ({
      ...problem,
      message: `${problem.message} (the path of a test of your own ends in .ts or .js)`,
    }));
  }
}
