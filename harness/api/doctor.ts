import { messageOf, SkipTrial } from '../../model/errors.ts';
import { BUILT_IN, findModule, paperFolderOf } from '../modules/registry.ts';
import { loadModule } from '../modules/tests.ts';

export interface Diagnosis {
  readonly backend: string;
  /** For a module of the bundled papers, the folder of its source. */
  readonly folder?: string;
  /** `missing` tools can be installed; `broken` ones are there, and fail. */
  readonly status: 'works' | 'missing' | 'broken';
  readonly message: string | null;
  readonly tools: Readonly<Record<string, string>>;
}

/** Which back ends work on this machine. */
export function doctor(): Promise<Diagnosis[]> {
  return Promise.all(Object.keys(BUILT_IN.backend).map(diagnose));
}

async function diagnose(backend: string): Promise<Diagnosis> {
  const ref = findModule('backend', backend, '.');
  const module = await loadModule(ref);
  const folder = paperFolderOf(ref);
  try {
    return { backend, folder, status: 'works', message: null, tools: (await module.environment?.()) ?? {} };
  } catch (error) {
    return {
      backend,
      folder,
      status: error instanceof SkipTrial ? 'missing' : 'broken',
      message: messageOf(error),
      tools: {},
    };
  }
}
