import { isMapping } from '../../model/checking/validate.ts';
import { expressionSql, type Node } from './expression-sql.ts';

/** SQL over the columns of one standard view. */
export interface Formula {
  readonly sql: string;
  readonly columns: readonly string[];
}

/** One place where a query reads a standard view. Rows that fail one of the conditions cannot affect its result. */
export interface Scan {
  readonly view: string;
  readonly conditions: Formula[];
  readonly links: Link[];
  /** If it feeds a union: all the scans that do, and how many of its conditions come from within its own arm. */
  union?: { readonly scans: readonly Scan[]; readonly own: number };
}

/** A join that drops the rows of one scan unless a row of another has the same keys. */
export interface Link {
  readonly partner: Scan;
  readonly keys: readonly { readonly own: Formula; readonly theirs: string }[];
}

/** A way in which a stored column reaches a value. */
export interface Use {
  readonly scan: Scan;
  readonly column: string;
  /** Further conditions, of a `filter` or a `case`. */
  readonly guards: readonly Formula[];
  /** What becomes of a null: it is still a null, it is tested for, it is counted out, or it leaves no trace. */
  readonly nulls: 'kept' | 'named' | 'counted' | 'lost';
  /** That the column may not be read at all. It then counts against the query, and never in its favour. */
  readonly guessed?: boolean;
}

/** In place of a column, marks the use of a scan's rows as such: by a `from`, or by the `filter` of an aggregate. */
export const ROWS = '*';

/** What is known of an expression or a column. */
export interface Term {
  readonly uses: readonly Use[];
  /** The same value in the columns of a scan, where that can be had. */
  readonly formula: (scan: Scan) => Formula | undefined;
  /** Whether an outer join may have made it null. */
  readonly padded?: boolean;
  /** The stored column that it is, in every row. */
  readonly origin?: Pick<Use, 'scan' | 'column'>;
}

export interface Names {
  column(reference: Node): Term;
  subquery(node: Node): Term;
}

const NULL_TESTS = /^(OPERATOR_(IS_NULL|IS_NOT_NULL|COALESCE)|COMPARE_(NOT_)?DISTINCT_FROM)$/;
const AGGREGATES = /^(count|sum|avg|mean|median|min|max|bool_(and|or)|any_value|quantile\w*|\w+_interval)$/;
const KEEPS_NULLS = /^(round|abs|floor|ceil|sqrt|ln|log\d*|format|printf|first|last)$/;

export function termOf(node: Node, names: Names): Term {
  if (['COLUMN_REF', 'STAR', 'POSITIONAL_REFERENCE'].includes(String(node.class))) return names.column(node);
  const parts = new Map(operandsOf(node).map((operand) => [operand, termOf(operand, names)]));
  const uses = [...parts].flatMap(([operand, term]) =>
    guarded(
      term.uses,
      guardsOf(node, operand).map((guard) => termOf(guard, names).formula),
    ).map((use) => (use.nulls === 'kept' ? { ...use, nulls: fateOf(use, fateOfNulls(node, operand)) } : use)),
  );
  const filters = filtersOf(node).map((filter) => termOf(filter, names));
  uses.push(
    ...rowsPicked(
      usesOf(filters),
      filters.map(({ formula }) => formula),
    ),
  );
  if (node.class === 'SUBQUERY') return opaque([...uses, ...names.subquery(node).uses]);
  const padded = [...parts.values()].some((term) => term.padded);
  if (padded && (NULL_TESTS.test(String(node.type)) || node.class === 'CASE')) return opaque(uses);
  const formula = (scan: Scan): Formula | undefined => {
    const known = new Map([...parts].map(([operand, term]) => [operand, term.formula(scan)]));
    if ([...known.values()].includes(undefined)) return undefined;
    const sql = expressionSql(node, (operand) => known.get(operand)?.sql ?? 'null');
    return sql === undefined ? sql : { sql, columns: [...known.values()].flatMap((each) => each?.columns ?? []) };
  };
  return { uses, formula, padded };
}

export function opaque(uses: readonly Use[]): Term {
  return { uses, formula: () => undefined };
}

/** A value that comes from some of these uses, with no telling which. */
export function guessed(uses: readonly Use[]): Term {
  return opaque(uses.map((use) => ({ ...use, guessed: true })));
}

/** The uses of a value that decides which rows go on: a row with a null there is dropped. */
export function deciding(uses: readonly Use[]): Use[] {
  return uses.map((use) => (use.nulls === 'kept' ? { ...use, nulls: 'lost' } : use));
}

export function guarded(uses: readonly Use[], guards: readonly Term['formula'][]): Use[] {
  return uses.map((use) =>
    use.column === ROWS
      ? use
      : { ...use, guards: [...use.guards, ...guards.flatMap((guard) => guard(use.scan) ?? [])] },
  );
}

/** That the rows which meet some conditions are wanted, of each scan behind these uses. */
export function rowsPicked(uses: readonly Use[], conditions: readonly Term['formula'][]): Use[] {
  return [...new Set(uses.map(({ scan }) => scan))].map((scan) => ({
    scan,
    column: ROWS,
    guards: conditions.flatMap((condition) => condition(scan) ?? []),
    nulls: 'counted',
  }));
}

export function usesOf(terms: readonly Term[]): Use[] {
  return [...new Set(terms.flatMap(({ uses }) => uses))];
}

export function conjunctsOf(node: unknown): Node[] {
  if (!isMapping(node)) return [];
  return node.type === 'CONJUNCTION_AND' ? (node.children as Node[]).flatMap(conjunctsOf) : [node];
}

/** The outermost expressions within a node, but for those of a subquery. */
export function operandsOf(node: unknown): Node[] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, child]) => {
    if (key === 'subquery' || key === 'cast_type') return [];
    return isMapping(child) && 'class' in child ? [child] : operandsOf(child);
  });
}

function fateOf(use: Use, fate: Use['nulls']): Use['nulls'] {
  return use.guessed && fate === 'named' ? 'lost' : fate;
}

function fateOfNulls(node: Node, operand: Node): Use['nulls'] {
  const name = String(node.function_name);
  // The last resort of a coalesce is not tested.
  if (node.type === 'OPERATOR_COALESCE' && (node.children as Node[]).at(-1) === operand) return 'kept';
  if (NULL_TESTS.test(String(node.type))) return 'named';
  if (node.class === 'CASE') return checksOf(node).some(({ when_expr }) => when_expr === operand) ? 'lost' : 'kept';
  if (name === 'count' && !node.distinct && (node.children as Node[]).includes(operand)) return 'counted';
  if (node.class === 'WINDOW' || node.class === 'SUBQUERY' || operand === node.filter) return 'lost';
  if (node.class !== 'FUNCTION' || node.is_operator) return 'kept';
  if (!(node.children as Node[]).includes(operand)) return 'lost';
  return KEEPS_NULLS.test(name) ? 'kept' : 'lost';
}

/** The conditions without which an operand has no effect. */
function guardsOf(node: Node, operand: Node): Node[] {
  const not = (child: Node): Node => ({ class: 'OPERATOR', type: 'OPERATOR_NOT', children: [child] });
  const others = ((node.children ?? []) as Node[]).filter((child) => child !== operand);
  if (node.type === 'CONJUNCTION_AND') return others;
  if (node.type === 'CONJUNCTION_OR') return others.map(not);
  if (node.class !== 'CASE') return operand === node.filter ? [] : conjunctsOf(node.filter);
  if (operand === node.else_expr) return checksOf(node).map(({ when_expr }) => not(when_expr));
  return conjunctsOf(checksOf(node).find(({ then_expr }) => then_expr === operand)?.when_expr);
}

/** The conditions by which an aggregate picks its rows: a `filter`, or one of the other ways to write it. */
function filtersOf(node: Node): Node[] {
  const name = String(node.function_name);
  const [first] = (node.children ?? []) as Node[];
  const stated = conjunctsOf(node.filter ?? node.filter_expr);
  if (/^count_?if$/.test(name)) return [...stated, ...conjunctsOf(first)];
  if (!first || !AGGREGATES.test(name)) return stated;
  if (first.class === 'CAST' && name === 'sum') return [...stated, ...conjunctsOf(first.child)];
  const picks =
    first.class === 'CASE' && checksOf(first).length === 1 && (first.else_expr as Node).class === 'CONSTANT';
  return picks ? [...stated, ...conjunctsOf(checksOf(first)[0].when_expr)] : stated;
}

function checksOf(node: Node): Record<'when_expr' | 'then_expr', Node>[] {
  return node.case_checks as Record<'when_expr' | 'then_expr', Node>[];
}
