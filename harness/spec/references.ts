import { suggest } from '../../model/checking/suggest.ts';
import { isMapping } from '../../model/checking/validate.ts';
import { InputError, type Path, within } from '../../model/errors.ts';

export type Factors = Readonly<Record<string, unknown>>;

const WHOLE = /^\$([A-Za-z_]\w*(?:\.\w+)*)$/;
const IN_TEXT = /^\$\$|\$\$(?=\{)|\$\{([^}]*)\}/g;

/** Replaces a whole value `$name` by the factor's value, and `${name}` inside text by its spelling. `$$` escapes both. */
export function resolveReferences(tree: unknown, factors: Factors, path: Path): unknown {
  if (Array.isArray(tree)) return tree.map((item, index) => resolveReferences(item, factors, [...path, index]));
  if (isMapping(tree)) {
    const entries = Object.entries(tree).map(([key, item]) => [key, resolveReferences(item, factors, [...path, key])]);
    return Object.fromEntries(entries);
  }
  if (typeof tree !== 'string' || !tree.includes('$')) return tree;
  return within(path, () => {
    const [, name] = WHOLE.exec(tree) ?? [];
    if (name !== undefined) return lookUp(name, factors);
    return tree.replace(IN_TEXT, (_, inner?: string) => (inner === undefined ? '$' : spell(lookUp(inner, factors))));
  });
}

/** A factor, or with dots a part of one: `shares.0`, `board.cpus`. */
export function lookUp(dotted: string, factors: Factors): unknown {
  return dotted.split('.').reduce((node: unknown, key, depth) => {
    const known = typeof node === 'object' && node !== null ? Object.keys(node) : [];
    if (known.includes(key)) return (node as Factors)[key];
    const advice = depth === 0 && known.length === 0 ? 'add it to the matrix' : suggest(key, known);
    throw new InputError(`unknown ${depth === 0 ? 'factor' : 'part of a factor'} "${key}"; ${advice}`);
  }, factors);
}

export function spell(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
