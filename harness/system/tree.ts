import { isMapping } from '../../model/checking/validate.ts';

/** Every mapping in a tree of lists and mappings, the root first. */
export function mappingsIn(node: unknown): Record<string, unknown>[] {
  if (Array.isArray(node)) return node.flatMap(mappingsIn);
  return isMapping(node) ? [node, ...Object.values(node).flatMap(mappingsIn)] : [];
}
