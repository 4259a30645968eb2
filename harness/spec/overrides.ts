import { suggest } from '../../model/checking/suggest.ts';
import { isMapping } from '../../model/checking/validate.ts';
import { InputError, mapProblems, type Path, type Place } from '../../model/errors.ts';
import { parseYaml } from '../../model/formats/yaml.ts';

/** One `--set PATH=VALUE`. */
export interface Override {
  readonly path: Path;
  readonly place: Place;
}

export interface Overridden {
  readonly value: unknown;
  readonly overrides: readonly Override[];
}

/** Applies each PATH=VALUE to a copy of `base`. A value is YAML, so it is typed exactly as in a file. */
export function applyOverrides(base: unknown, assignments: readonly string[]): Overridden {
  const overrides: Override[] = [];
  let value = base;
  for (const assignment of assignments) {
    const place = { origin: `--set ${assignment}` };
    try {
      const [, dotted, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
      if (dotted === undefined) throw new InputError('expected PATH=VALUE, such as samples=100');
      const path = splitPath(dotted.trim(), value);
      value = withValueAt(value, path, parseYaml(text, place.origin).value);
      overrides.push({ path, place });
    } catch (error) {
      throw mapProblems(error, (problem) => ({ ...problem, place }));
    }
  }
  return { value, overrides };
}

/** The last override that wrote the value at `path`, or created it on the way to a deeper one. */
export function overrideAt(overrides: readonly Override[], path: Path, base: unknown): Override | undefined {
  const isNew = valueAt(base, path) === undefined;
  return overrides.findLast(
    (override) => startsWith(path, override.path) || (isNew && startsWith(override.path, path)),
  );
}

/** Mappings merge key by key, and null removes a key. Anything else replaces what was there. */
export function merge(base: unknown, changes: unknown): unknown {
  if (!isMapping(base) || !isMapping(changes)) return changes;
  const merged = { ...base };
  for (const [key, change] of Object.entries(changes)) {
    if (change === null) delete merged[key];
    else merged[key] = merge(base[key], change);
  }
  return merged;
}

export function valueAt(tree: unknown, path: Path): unknown {
  return path.reduce((node: unknown, key) => (hasChild(node, key) ? node[key] : undefined), tree);
}

function hasChild(node: unknown, key: string | number): node is Record<string | number, unknown> {
  return typeof node === 'object' && node !== null && Object.hasOwn(node, key);
}

function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((key, index) => String(key) === String(path[index]));
}

// A key may itself hold dots, as in a variant named v1.2, so existing keys are tried first.
function splitPath(dotted: string, tree: unknown): string[] {
  const existing = Object.keys(isMapping(tree) ? tree : {}).filter((key) => `${dotted}.`.startsWith(`${key}.`));
  const key = existing.sort((a, b) => b.length - a.length)[0] ?? dotted.split('.')[0];
  if (key === '' || key === '__proto__')
    throw new InputError(`"${key}" is not a key; expected a path such as matrix.tasks`);
  return key === dotted ? [key] : [key, ...splitPath(dotted.slice(key.length + 1), valueAt(tree, [key]))];
}

function withValueAt(tree: unknown, [key, ...rest]: Path, value: unknown): unknown {
  const child = rest.length === 0 ? value : withValueAt(valueAt(tree, [key]), rest, value);
  if (Array.isArray(tree)) {
    if (/^\d+$/.test(String(key)) && Number(key) < tree.length) return tree.with(Number(key), child);
    throw new InputError(`${key} is not a position in this list; give 0 to ${tree.length - 1}, or set the whole list`);
  }
  const changed = { ...(isMapping(tree) ? tree : {}), [key]: child };
  if (child !== null) return changed;
  const known = Object.keys(isMapping(tree) ? tree : {});
  if (!known.includes(String(key)))
    throw new InputError(`there is no ${key} to remove; ${suggest(String(key), known)}`);
  delete changed[key];
  return changed;
}
