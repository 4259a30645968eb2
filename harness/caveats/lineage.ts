import { mappingsIn } from '../system/tree.ts';
import type { Node } from './expression-sql.ts';
import { pivoted } from './pivots.ts';
import {
  aliased,
  type Column,
  combined,
  joined,
  lower,
  merged,
  NOTHING,
  narrow,
  type Relation,
  resolve,
  scanned,
} from './relations.ts';
import {
  deciding,
  guessed,
  type Names,
  opaque,
  operandsOf,
  ROWS,
  type Scan,
  termOf,
  type Use,
  usesOf,
} from './terms.ts';

// Follows a query through its views, subqueries and joins to the stored rows and columns that its result rests on.
// Where it cannot tell, it takes in too much rather than too little.

export interface Lineage {
  readonly scans: readonly Scan[];
  readonly uses: readonly Use[];
  /** The rows that it asks for, each of a scan and under the guards of a `filter`, if any. */
  readonly demands: readonly Use[];
}

/** By name in lower case: a standard view's columns, or another view's syntax tree. */
export type Catalog = ReadonlyMap<string, readonly string[] | Node>;

interface Context {
  readonly tables: ReadonlyMap<string, () => Relation>;
  /** The columns of the queries around this one. */
  readonly outer: readonly (readonly Column[])[];
}

/** With `wanted`, only those columns of the result count. */
export function lineageOf(query: Node, catalog: Catalog, wanted?: readonly string[]): Lineage {
  const scans: Scan[] = [];
  const contextOf = (hidden: readonly string[]): Context => {
    const open = (view: string, definition: readonly string[] | Node): Relation => {
      if (!Array.isArray(definition)) return queried(definition as Node, contextOf([...hidden, view]));
      scans.push({ view: view.slice(view.lastIndexOf('/') + 1), conditions: [], links: [] });
      return scanned(scans[scans.length - 1], definition);
    };
    const visible = [...catalog].filter(([name]) => !hidden.includes(name));
    return { tables: new Map(visible.map(([name, definition]) => [name, () => open(name, definition)])), outer: [] };
  };
  const { columns, shaping } = queried(query, contextOf([]));
  const shown = wanted?.flatMap((name) => resolve({ column_names: [name] }, [columns])) ?? columns;
  const all = [...usesOf(shown), ...shaping];
  return {
    scans,
    uses: all.filter(({ column }) => column !== ROWS),
    demands: all.filter(({ column }) => column === ROWS),
  };
}

function queried(node: Node, around: Context): Relation {
  let context = around;
  for (const { key, value } of (node.cte_map as { map: { key: string; value: Node }[] } | undefined)?.map ?? []) {
    const before = context;
    const open = (): Relation => aliased(queried((value.query as Node).node as Node, before), key, value.aliases);
    context = { ...before, tables: new Map([...before.tables, [lower(key), open]]) };
  }
  if (node.type === 'SELECT_NODE') return selected(node, context);
  const arms = ((node.children ?? [node.left, node.right, node.child]) as (Node | undefined)[]).flatMap((arm) =>
    arm ? queried(arm, context) : [],
  );
  const [first = NOTHING, ...rest] = arms;
  const whole = rest.reduce((left, right) => combined(String(node.setop_type), left, right), first);
  return limited(node, whole, namesOf([whole.columns], context));
}

function selected(node: Node, context: Context): Relation {
  const source = read(node.from_table as Node, context);
  const columns: Column[] = [];
  const names = namesOf([source.columns, columns], context);
  for (const item of node.select_list as Node[]) columns.push(...projected(item, source, names));
  const groups = usesOf((node.group_expressions as Node[]).map((each) => termOf(each, names)));
  const windows = mappingsIn([node.select_list, node.qualify]).filter((each) => each.class === 'WINDOW');
  const shaping = [
    ...source.shaping,
    ...narrow(source.scans, node.where_clause, names),
    ...narrow(source.scans, node.having, names),
    ...narrow([], node.qualify, names),
    // Nulls make a group of their own.
    ...groups.filter(({ nulls }) => nulls === 'lost'),
  ];
  // A window sees rows that a later condition drops, unless that is a condition on its partitions.
  const passed = columns.map((column): Column => {
    const formula: Column['formula'] = (scan) => {
      const own = source.scans.includes(scan) ? column.formula(scan) : undefined;
      const splits = ({ partitions }: Node): boolean =>
        (partitions as Node[]).some((each) => termOf(each, names).formula(scan)?.sql === own?.sql);
      return own && windows.every(splits) ? own : undefined;
    };
    return { ...column, formula };
  });
  return limited(node, { columns: passed, scans: source.scans, shaping }, namesOf([columns, source.columns], context));
}

function projected(item: Node, source: Relation, names: Names): Column[] {
  if (item.class === 'STAR') {
    if (item.alias) return [guessed(usesOf(resolve(item, [source.columns])))];
    const replaced = (item.replace_list ?? []) as { key: string; value: Node }[];
    const renamed = (item.rename_list ?? []) as { key: { column: string }; value: string }[];
    return resolve(item, [source.columns]).map((column) => {
      const replacement = replaced.find(({ key }) => lower(key) === column.name)?.value;
      const name = renamed.find(({ key }) => lower(key.column) === column.name)?.value.toLowerCase() ?? column.name;
      return { ...(replacement ? termOf(replacement, names) : column), name };
    });
  }
  const term = termOf(item, names);
  const name = item.alias || (item.column_names as string[] | undefined)?.at(-1);
  // The fields of an unnested struct have their own names.
  if (item.function_name === 'unnest' && name) return [{ ...term, name: lower(name) }, opaque(term.uses)];
  return [{ ...term, name: name ? lower(name) : undefined }];
}

/** Under a limit, the order decides which rows there are, and a later condition cannot bring others in. */
function limited(node: Node, relation: Relation, names: Names): Relation {
  const modifiers = (node.modifiers ?? []) as Node[];
  const cuts = ({ type, distinct_on_targets: targets }: Node): boolean =>
    String(type).startsWith('LIMIT') || (Array.isArray(targets) && targets.length > 0);
  if (!modifiers.some(cuts)) return relation;
  const order = operandsOf(modifiers.filter(({ type }) => type === 'ORDER_MODIFIER')).flatMap((each) =>
    each.class === 'CONSTANT' ? (relation.columns[Number((each.value as Node).value) - 1] ?? []) : termOf(each, names),
  );
  return { ...relation, scans: [], shaping: [...relation.shaping, ...deciding(usesOf(order))] };
}

function read(table: Node, context: Context): Relation {
  const as = (relation: Relation): Relation =>
    aliased(relation, table.alias || table.table_name, table.column_name_alias);
  switch (table.type) {
    case 'BASE_TABLE':
      return as(context.tables.get(lower(table.table_name))?.() ?? NOTHING);
    case 'SUBQUERY':
      return as(queried((table.subquery as Node).node as Node, context));
    case 'JOIN': {
      const left = read(table.left as Node, context);
      const right = read(table.right as Node, { ...context, outer: [left.columns, ...context.outer] });
      return joined(table, left, right, (columns) => namesOf([columns], context));
    }
    case 'PIVOT': {
      const source = read(table.source as Node, context);
      return as(pivoted(table, source, namesOf([source.columns], context)));
    }
    default: {
      const uses = usesOf(operandsOf(table).map((each) => termOf(each, namesOf([[]], context))));
      return as({ ...NOTHING, columns: table.type === 'EMPTY' ? [] : [opaque(uses)] });
    }
  }
}

function namesOf(own: readonly (readonly Column[])[], context: Context): Names {
  const scopes = [...own, ...context.outer];
  const subqueries = new Map<Node, Relation>();
  return {
    column: (reference) => {
      const found = merged(resolve(reference, scopes));
      return reference.class === 'STAR' ? opaque(found.uses) : found;
    },
    subquery(node) {
      const inner =
        subqueries.get(node) ?? queried((node.subquery as Node).node as Node, { ...context, outer: scopes });
      subqueries.set(node, inner);
      const values = node.subquery_type === 'EXISTS' ? [] : usesOf(inner.columns);
      return opaque([...(node.subquery_type === 'SCALAR' ? values : deciding(values)), ...inner.shaping]);
    },
  };
}
