import type { AnyNode } from 'acorn';
import { childrenOf, nameOf, type Syntax } from './syntax.ts';

const READS = /^(readFile(Sync)?|readdir(Sync)?|createReadStream|readLines|readDocuments)$/;
const OPENS = /^open(Sync)?$/;
const MAKES_PATHS = /^(inputFile|mkdtemp(Sync)?|tmpdir)$/;

/** Whether a user's code reads a file that is neither a parameter of schema `inputFile()` nor a scratch file. */
export function readsUndeclaredFile(syntax: Syntax): boolean {
  const calls = syntax.nodes
    .filter((node) => node.type === 'CallExpression')
    .filter((call) => syntax.authorOf(call) === 'user');
  const hasOtherPaths = calls.some((call) => MAKES_PATHS.test(nameOf(call)));
  const importsFs = syntax.nodes.some(
    (node) => node.type === 'ImportDeclaration' && /^(node:)?fs/.test(nameOf(node.source)),
  );
  return calls.some((call) => {
    const [path, mode] = call.arguments;
    const opens = importsFs && OPENS.test(nameOf(call)) && (!mode || nameOf(mode) === 'r');
    return path && (opens || READS.test(nameOf(call))) && (!hasOtherPaths || isFixed(path, syntax, new Set()));
  });
}

/** Whether the code itself spells a path out, so that it cannot have come from a parameter. */
function isFixed(node: AnyNode, syntax: Syntax, seen: Set<AnyNode>): boolean {
  if (node.type === 'MetaProperty' || seen.has(node)) return true;
  seen.add(node);
  if (node.type === 'ThisExpression' || MAKES_PATHS.test(nameOf(node))) return false;
  if (node.type !== 'Identifier') return childrenOf(node).every((child) => isFixed(child, syntax, seen));
  if (/^(URL|__dirname|process)$/.test(node.name)) return true;
  return syntax.usesOf(node).some((mention) => {
    const parent = syntax.parentOf(mention);
    if (parent.type.startsWith('Import')) return true;
    if (parent.type !== 'VariableDeclarator' || parent.id !== mention || !parent.init) return false;
    const scope = syntax.parentOf(syntax.parentOf(parent));
    return syntax.around(node, (outer) => outer === scope) !== undefined && isFixed(parent.init, syntax, seen);
  });
}
