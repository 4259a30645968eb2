import { isMapping } from '../../model/checking/validate.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { Duration } from '../../model/time/time.ts';
import { canonical } from '../system/hash.ts';
import { fieldOf, type Prepared } from './module-call.ts';
import type { Role } from './registry.ts';

/** The parameters as they count towards identity: files and plug-ins by their hashes, and none that is at its default. */
export function essentialsOf(
  { module, settings, parameters, files, plugIns, test }: Prepared<Role>,
  hashes: ReadonlyMap<string, string>,
): Settings {
  const essentials: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(comparable(parameters, settings))) {
    // Leaving defaults out lets a module gain a parameter without changing the workloads of existing specs.
    // A test's defaults count, as they do in every store that has its results.
    if (!test && canonical(value) === canonical(fieldOf(module, name)?.safeParse(undefined).data)) continue;
    essentials[name] = JSON.parse(canonical(value), (_, item) => (files.includes(item) ? hashes.get(item) : item));
  }
  for (const [name, file] of Object.entries(plugIns)) essentials[name] = hashes.get(file);
  return files.length > 0 ? { ...essentials, '#files': files.map((file) => hashes.get(file)) } : essentials;
}

// A schema may turn a setting into a function or a map, which JSON cannot tell apart. Then the setting stands in.
function comparable(parameters: unknown, settings: Settings): Settings {
  if (!isMapping(parameters) || Object.getPrototypeOf(parameters) !== Object.prototype) return settings;
  const entries = Object.entries(parameters).map(([name, value]) => [
    name,
    isPlainData(value) ? value : (settings[name] ?? settings),
  ]);
  return Object.fromEntries(entries);
}

function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return !['function', 'bigint', 'symbol'].includes(typeof value);
  if (value instanceof Duration) return true;
  return (
    (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) &&
    Object.values(value).every(isPlainData)
  );
}
