import { type AnyNode, type Identifier, parse } from 'acorn';

/** Who wrote a part of a bundle. `model` is our folder of that name. */
export type Author = 'user' | 'model' | 'schedlab';

/** A bundle, parsed. The bundler has renamed whatever would shadow a name at its top level. */
export class Syntax {
  readonly nodes: AnyNode[] = [];
  private readonly parents = new Map<AnyNode, AnyNode>();
  private readonly mentions = new Map<string, Identifier[]>();
  private readonly sections: { start: number; author: Author }[] = [];

  /** `authors` has the paths with which the bundler heads each file's part. */
  constructor(text: string, authors: ReadonlyMap<string, Author>) {
    const onComment = (_: boolean, comment: string, start: number): void => {
      const author = authors.get(comment.trim());
      if (author) this.sections.push({ start, author });
    };
    this.add(parse(text, { ecmaVersion: 'latest', sourceType: 'module', onComment }));
  }

  authorOf(node: AnyNode): Author {
    return this.sections.findLast(({ start }) => start < node.start)?.author ?? 'model';
  }

  parentOf(node: AnyNode): AnyNode {
    return this.parents.get(node) ?? node;
  }

  /** The nearest node around this one that passes the test. */
  around(node: AnyNode, test: (outer: AnyNode) => boolean): AnyNode | undefined {
    const parent = this.parents.get(node);
    return !parent || test(parent) ? parent : this.around(parent, test);
  }

  /** Where else a variable's name occurs in `scope`. */
  usesOf(variable: Identifier, scope: AnyNode = this.nodes[0]): Identifier[] {
    return (this.mentions.get(variable.name) ?? []).filter((each) => each !== variable && isInside(each, scope));
  }

  private add(node: AnyNode): void {
    this.nodes.push(node);
    if (node.type === 'Identifier') {
      const known = this.mentions.get(node.name);
      if (known) known.push(node);
      else this.mentions.set(node.name, [node]);
    }
    for (const child of childrenOf(node)) {
      this.parents.set(child, node);
      this.add(child);
    }
  }
}

/** The names of properties are left out, as they are no variables. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const field in node) {
    const value = node[field as keyof AnyNode] as unknown as AnyNode | (AnyNode | null)[] | null;
    if (typeof value !== 'object' || value === null) continue;
    if ((field === 'key' || field === 'property') && 'computed' in node && !node.computed) continue;
    if (!Array.isArray(value)) {
      if (value.type) children.push(value);
    } else for (const item of value) if (item) children.push(item);
  }
  return children;
}

export function contains(node: AnyNode, test: (inner: AnyNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

export function isInside(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The name of a variable or property, or of what is called, less the number that the bundler may have added. */
export function nameOf(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name.replace(/\d+$/, '');
  if (node.type === 'Literal') return String(node.value);
  if (node.type === 'Property') return nameOf(node.key);
  if (node.type === 'MemberExpression') return nameOf(node.property);
  return node.type === 'CallExpression' || node.type === 'NewExpression' ? nameOf(node.callee) : '';
}
