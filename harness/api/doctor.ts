import { messageOf, SkipTrial } from '../../model/errors.ts';
import { BUILT_IN, findModule, loadModule } from '../modules/registry.ts';

export interface Diagnosis {
  readonly backend: string;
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
  const module = await loadModule(findModule('backend', backend, '.'));
  try {
    return { backend, status: 'works', message: null, tools: (await module.environment?.()) ?? {} };
  } catch (error) {
    return { backend, status: error instanceof SkipTrial ? 'missing' : 'broken', message: messageOf(error), tools: {} };
  }
}
