import { mappingsIn } from '../system/tree.ts';
import { constantSql, type Node } from './expression-sql.ts';
import { type Column, lower, type Relation } from './relations.ts';
import { deciding, guarded, type Names, opaque, operandsOf, rowsPicked, type Term, termOf, usesOf } from './terms.ts';

interface Pivot {
  readonly pivot_expressions: readonly Node[];
  readonly unpivot_names: readonly string[];
  readonly entries: readonly { readonly values: readonly Node[]; readonly alias: string }[];
}

export function pivoted(node: Node, source: Relation, names: Names): Relation {
  const pivots = node.pivots as Pivot[];
  if ((node.unpivot_names as string[]).length > 0) return unpivot(node, source, names);
  const aggregates = (node.aggregates as Node[]).map((each) => termOf(each, names));
  const keys = pivots.flatMap(({ pivot_expressions }) => pivot_expressions).map((each) => termOf(each, names));
  const groups = (node.groups as string[]).map(lower);
  const taken = namesIn([node.aggregates, pivots]);
  const kept = source.columns.filter(({ name = '' }) =>
    groups.length > 0 ? groups.includes(name) : !taken.includes(name),
  );
  const uses = usesOf(aggregates);
  const isSimple = keys.length === 1 && aggregates.length === 1 && !(node.aggregates as Node[])[0].alias;
  const cells = isSimple
    ? pivots[0].entries.map(({ values: [value], alias }): Column => {
        const constant = value && !value.is_null ? constantSql(value) : undefined;
        const isEntry: Term['formula'] = (scan) => {
          const key = keys[0].formula(scan);
          return key && constant ? { ...key, sql: `(${key.sql} = ${constant})` } : undefined;
        };
        const picked = rowsPicked(keys[0].uses, [isEntry]);
        return { ...opaque([...guarded(uses, [isEntry]), ...picked]), name: constant && lower(alias || value.value) };
      })
    : [opaque(uses)];
  return { ...source, columns: [...kept, ...cells], shaping: [...source.shaping, ...deciding(usesOf(keys))] };
}

function unpivot(node: Node, source: Relation, names: Names): Relation {
  const [{ entries, unpivot_names: labels }] = node.pivots as Pivot[];
  const listed = entries.flatMap(({ values }) => values.map(({ value }) => lower(value)));
  const computed = operandsOf(entries).map((each) => termOf(each, names));
  const taken = source.columns.filter(({ name = '' }) => listed.includes(name));
  const uses = usesOf([...taken, ...computed]);
  const values = (node.unpivot_names as string[]).map((name) => ({
    ...opaque(node.include_nulls ? uses : deciding(uses)),
    name: lower(name),
  }));
  const labelling = labels.map((name) => ({ ...opaque([]), name: lower(name) }));
  return { ...source, columns: [...source.columns.filter((each) => !taken.includes(each)), ...labelling, ...values] };
}

/** The columns that are named anywhere in a syntax tree. */
export function namesIn(tree: unknown): string[] {
  return mappingsIn(tree).flatMap(({ column_names: names }) => (Array.isArray(names) ? lower(names.at(-1)) : []));
}
