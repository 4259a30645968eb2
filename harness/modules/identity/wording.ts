import type { AnyNode, AssignmentProperty, CallExpression, CatchClause, Identifier, Property } from 'acorn';
import { childrenOf, contains, isInside, nameOf, type Span, type Syntax } from './syntax.ts';

// Only trials that gave no error are reused, so what an error says is no part of a result. Nor is a description.
// Whatever is not known to be such wording counts as code.

const ERRORS = /^(Input|Range|Type)?Error$|^SkipTrial$|^TrialTimeout$/;
const DECLARES = /^define(Test|Backend|Generator|Transform|Policy)$/;
const SCHEMAS = /^(z|duration|positiveDuration|inputFile)$/;
const CHANGES = /^(Assignment|Update|Await|Yield)Expression$/;
const CALLS = /^(Call|New|TaggedTemplate|Import)Expression$/;

/** A bundle without its descriptions and the messages of its errors, unless it can read them. */
export function withoutWording(text: string, syntax: Syntax): string {
  const eraser = new Eraser(syntax);
  const read = new Set(syntax.nodes.map((node) => wordingReadBy(node, syntax)));
  for (const node of syntax.nodes) {
    if (!read.has('message')) eraseMessage(node, syntax, eraser);
    if (!read.has('description')) eraseDescription(node, syntax, eraser);
  }
  eraser.followBack();
  return eraser.appliedTo(text);
}

function wordingReadBy(node: AnyNode, syntax: Syntax): 'message' | 'description' | undefined {
  const isRead =
    node.type === 'MemberExpression' || (node.type === 'Property' && syntax.parentOf(node).type === 'ObjectPattern');
  if (isRead && /^(description|citation|unbounded)$/.test(nameOf(node)))
    return syntax.authorOf(node) === 'user' ? 'description' : undefined;
  const seesError =
    (isRead && /^(message|stack|problems|issues)$/.test(nameOf(node)) && !isThrown(node, syntax)) ||
    (node.type === 'CatchClause' && keepsError(node, syntax)) ||
    (node.type === 'CallExpression' && handlesRejection(node));
  // The model catches an error only to throw a better one.
  return seesError && syntax.authorOf(node) !== 'model' ? 'message' : undefined;
}

function keepsError({ param, body }: CatchClause, syntax: Syntax): boolean {
  if (param?.type !== 'Identifier') return Boolean(param);
  return syntax.usesOf(param, body).some((use) => {
    const parent = syntax.parentOf(use);
    if (parent.type === 'BinaryExpression' && parent.operator === 'instanceof') return false;
    return !(parent.type === 'MemberExpression' && nameOf(parent) === 'code') && !isThrown(use, syntax);
  });
}

function handlesRejection(call: CallExpression): boolean {
  const name = nameOf(call);
  const handler = name === 'catch' ? call.arguments[0] : name === 'then' ? call.arguments[1] : undefined;
  return name === 'allSettled' || (handler !== undefined && !('params' in handler && handler.params.length === 0));
}

function isThrown(node: AnyNode, syntax: Syntax): boolean {
  return syntax.around(node, ({ type }) => type === 'ThrowStatement') !== undefined;
}

function eraseMessage(node: AnyNode, syntax: Syntax, eraser: Eraser): void {
  if (node.type === 'Property') {
    const isOfProblem = /^(message|error|what)$/.test(nameOf(node)) && syntax.authorOf(node) === 'model';
    if (isOfProblem && syntax.parentOf(node).type === 'ObjectExpression') eraser.replace(node, `${nameOf(node)}: 0`);
    return;
  }
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return;
  const name = node.callee.type === 'Super' ? superclassOf(node, syntax) : nameOf(node);
  const [first, second] = node.arguments;
  if (ERRORS.test(name) || name === 'warn') {
    const isMessage = syntax.authorOf(node) !== 'user' || syntax.parentOf(node).type === 'ThrowStatement';
    if (!first || !isMessage || contains(node, ({ type }) => CHANGES.test(type))) return;
    eraser.replace({ start: first.start, end: node.end - 1 }, '');
  } else if (second && isOnSchema(node) && (name === 'refine' ? isText(second) : /^(regex|min|max)$/.test(name)))
    eraser.erase(second);
  else if (name === 'safeParse' && second && syntax.authorOf(node) === 'model') eraser.erase(second);
}

function superclassOf(node: AnyNode, syntax: Syntax): string {
  const found = syntax.around(node, (outer) => 'superClass' in outer);
  return found && 'superClass' in found && found.superClass ? nameOf(found.superClass) : '';
}

function eraseDescription(node: AnyNode, syntax: Syntax, eraser: Eraser): void {
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression' && nameOf(node) === 'describe') {
    if (syntax.authorOf(node) !== 'user' || isOnSchema(node))
      eraser.replace({ start: node.callee.object.end, end: node.end }, '');
  }
  if (node.type === 'Property' && nameOf(node) === 'note' && syntax.authorOf(node) !== 'user') {
    if (nameOf(syntax.parentOf(syntax.parentOf(node))) === 'caveat') eraser.eraseProperty(node);
  }
  if (node.type !== 'Property' || !/^(description|citation|unbounded)$/.test(nameOf(node))) return;
  const object = syntax.parentOf(node);
  if (object.type !== 'ObjectExpression') return;
  const holder = syntax.parentOf(object);
  const table = syntax.parentOf(syntax.parentOf(holder));
  const isOfMetric = table.type === 'Property' && /^(metrics|taskMetrics)$/.test(nameOf(table));
  const isDeclared = DECLARES.test(nameOf(isOfMetric ? syntax.parentOf(syntax.parentOf(table)) : holder));
  if (isDeclared || (nameOf(node) === 'description' && syntax.authorOf(node) !== 'user')) eraser.eraseProperty(node);
}

function isOnSchema(node: AnyNode): boolean {
  if (node.type === 'CallExpression') return isOnSchema(node.callee);
  return node.type === 'MemberExpression' ? isOnSchema(node.object) : SCHEMAS.test(nameOf(node));
}

function isText(node: AnyNode): boolean {
  if (node.type === 'BinaryExpression') return node.operator === '+' && (isText(node.left) || isText(node.right));
  if (node.type === 'ConditionalExpression') return isText(node.consequent) && isText(node.alternate);
  return node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');
}

/** The parts of an expression that may do more than give a value, each with the condition that it runs under. */
function effectsOf(node: AnyNode): AnyNode[] {
  if (node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && node.operator === '+'))
    return childrenOf(node)
      .flatMap(effectsOf)
      .sort((a, b) => a.start - b.start);
  const acts = (inner: AnyNode): boolean =>
    CALLS.test(inner.type) ||
    CHANGES.test(inner.type) ||
    inner.type === 'SpreadElement' ||
    (inner.type === 'UnaryExpression' && inner.operator === 'delete');
  return contains(node, acts) ? [node] : [];
}

class Eraser {
  private readonly edits: (Span & { text: string })[] = [];
  private readonly syntax: Syntax;

  constructor(syntax: Syntax) {
    this.syntax = syntax;
  }

  replace({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Drops an expression's value, and keeps what it does. */
  erase(node: AnyNode): void {
    const effects = effectsOf(node);
    if (effects[0] === node) return;
    let start = node.start;
    for (const effect of effects) {
      this.replace({ start, end: effect.start }, start === node.start ? '[' : ',');
      start = effect.end;
    }
    this.replace({ start, end: node.end }, effects.length > 0 ? ']' : '0');
  }

  eraseProperty(property: Property | AssignmentProperty): void {
    if (property.shorthand) this.replace(property, `${nameOf(property)}: 0`);
    else if (property.kind === 'init' && !property.method) this.erase(property.value);
  }

  /** Also erases the constants and arguments that only feed what is erased. */
  followBack(): void {
    let pending = this.syntax.nodes.flatMap((node) => this.feedersIn(node));
    for (let before = -1; pending.length !== before; ) {
      before = pending.length;
      pending = pending.filter(({ uses, erase }) => {
        if (!uses.every((use) => this.edits.some((edit) => isInside(use, edit)))) return true;
        erase();
        return false;
      });
    }
  }

  appliedTo(text: string): string {
    let [result, at] = ['', 0];
    for (const edit of this.edits.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (edit.start < at) continue;
      result += text.slice(at, edit.start) + edit.text;
      at = edit.end;
    }
    return result + text.slice(at);
  }

  private feedersIn(node: AnyNode): { uses: Identifier[]; erase: () => void }[] {
    const { syntax } = this;
    if (node.type === 'FunctionDeclaration' && node.id) return this.argumentsOf(node.id, node, syntax.parentOf(node));
    if (node.type !== 'VariableDeclaration' || node.declarations.length > 1) return [];
    const [{ id, init }] = node.declarations;
    const scope = syntax.parentOf(node);
    if (id.type !== 'Identifier' || !init) return [];
    if (scope.type !== 'Program' && !(scope.type === 'BlockStatement' && node.kind === 'const')) return [];
    if ('params' in init) return this.argumentsOf(id, init, scope);
    const uses = syntax.usesOf(id, scope);
    const erase = (): void => (effectsOf(init).length > 0 ? this.erase(init) : this.replace(node, ''));
    return uses.length > 0 || isText(init) ? [{ uses, erase }] : [];
  }

  private argumentsOf(
    name: Identifier,
    callee: AnyNode & { params: AnyNode[] },
    scope: AnyNode,
  ): ReturnType<Eraser['feedersIn']> {
    const { syntax } = this;
    if (syntax.usesOf({ ...name, name: 'arguments' }, callee).length > 0) return [];
    return callee.params.flatMap((parameter, index) => {
      const uses = parameter.type === 'Identifier' ? syntax.usesOf(parameter, callee) : [];
      const erase = (): void => {
        const mentions = syntax.usesOf(name, scope);
        const calls = mentions
          .map((mention) => syntax.parentOf(mention))
          .filter((call, at): call is CallExpression => call.type === 'CallExpression' && call.callee === mentions[at]);
        // Otherwise the name may come to mean another function.
        if (calls.length < mentions.length) return;
        for (const { arguments: given } of calls)
          if (given[index] && !given.some(({ type }) => type === 'SpreadElement')) this.erase(given[index]);
      };
      return uses.length > 0 ? [{ uses, erase }] : [];
    });
  }
}
