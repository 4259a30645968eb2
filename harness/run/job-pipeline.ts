import { type ModuleCall, type Prepared, prepare } from '../modules/module-call.ts';
import type { Role } from '../modules/registry.ts';
import type { Pipeline } from '../modules/trial.ts';
import type { SeriesJob } from '../plan/batch.ts';
import { canonical } from '../system/hash.ts';

const MOST_REMEMBERED = 1000;

// Generators key their own caches, such as a file's task sets, on the parameters object.
const remembered = new Map<string, unknown>();

export async function prepareOnce<R extends Role>(call: ModuleCall<R>): Promise<Prepared<R>> {
  const key = canonical([call.ref.file, call.settings, call.folder]);
  const prepared = (remembered.get(key) as Prepared<R> | undefined) ?? (await prepare(call));
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, prepared);
  return prepared;
}

export async function pipelineOf({ transforms, backend, stored }: SeriesJob): Promise<Pipeline> {
  return { transforms: await Promise.all(transforms.map(prepareOnce)), backend: await prepareOnce(backend), stored };
}
