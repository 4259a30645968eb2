import { identifier } from '../store/sql.ts';
import type { Node } from './expression-sql.ts';
import {
  conjunctsOf,
  deciding,
  guessed,
  type Names,
  opaque,
  ROWS,
  type Scan,
  type Term,
  termOf,
  type Use,
  usesOf,
} from './terms.ts';

export interface Column extends Term {
  /** In lower case. A column without one answers to any name that no other has. */
  readonly name?: string;
  readonly table?: string;
}

/** What is known of a query or a table. */
export interface Relation {
  readonly columns: readonly Column[];
  /** The scans that a condition on these rows narrows. */
  readonly scans: readonly Scan[];
  /** The uses that decide which rows there are. */
  readonly shaping: readonly Use[];
}

export const NOTHING: Relation = { columns: [], scans: [], shaping: [] };

export function lower(name: unknown): string {
  return String(name).toLowerCase();
}

export function scanned(scan: Scan, names: readonly string[]): Relation {
  const columns = names.map(lower).map(
    (name): Column => ({
      name,
      origin: { scan, column: name },
      uses: [{ scan, column: name, guards: [], nulls: 'kept' }],
      formula: (each) => (each === scan ? { sql: identifier(name), columns: [name] } : undefined),
    }),
  );
  return { columns, scans: [scan], shaping: [{ scan, column: ROWS, guards: [], nulls: 'counted' }] };
}

/** One value that comes from any of several columns. */
export function merged(terms: readonly Term[]): Term {
  return {
    uses: usesOf(terms),
    formula: (scan) => terms.map(({ formula }) => formula(scan)).find(Boolean),
    padded: terms.some(({ padded }) => padded),
    origin: terms.length === 1 ? terms[0].origin : undefined,
  };
}

/** The columns that a name or a star stands for. `scopes` has the innermost first. */
export function resolve(reference: Node, scopes: readonly (readonly Column[])[]): Column[] {
  if (reference.class === 'STAR') return starred(reference, scopes[0]);
  if (reference.class === 'POSITIONAL_REFERENCE') return [guessed(usesOf(scopes[0]))];
  const [first, second] = (reference.column_names as string[]).map(lower);
  const ways = [
    ({ table, name }: Column) => table === first && name === second && second !== undefined,
    ({ name }: Column) => name === first,
    ({ table, name }: Column) => table === first && (second === undefined || name === undefined),
    // DuckDB numbers the columns that share a name.
    ({ name }: Column) => name === undefined || name === (second ?? first).replace(/[_:]\d+$/, ''),
  ];
  const found = ways.flatMap((way) => scopes.map((columns) => columns.filter(way))).find(({ length }) => length > 0);
  // A field of a struct, or of a column with no known name, is not the column's value.
  const isWhole = ({ name }: Column): boolean => name === (second ?? first);
  return (found ?? []).map((column) => (isWhole(column) ? column : guessed(column.uses)));
}

function starred({ relation_name: table, exclude_list = [], expr }: Node, columns: readonly Column[]): Column[] {
  const excluded = (exclude_list as unknown[]).map(lower);
  const pattern = ((expr as Node | null)?.value as Node | undefined)?.value;
  const matches = (name: string): boolean => {
    try {
      return typeof pattern !== 'string' || new RegExp(pattern, 'i').test(name);
    } catch {
      return true;
    }
  };
  const chosen = columns.filter(
    ({ name, table: own }) =>
      (!table || own === lower(table)) && (name === undefined || (!excluded.includes(name) && matches(name))),
  );
  // A list or a function picks some of them.
  return expr && typeof pattern !== 'string' ? [guessed(usesOf(chosen))] : chosen;
}

/** Hands each part of a condition to the scans in whose columns it can be put, and returns what it uses. */
export function narrow(scans: readonly Scan[], condition: unknown, names: Names): Use[] {
  const terms = conjunctsOf(condition).map((part) => termOf(part, names));
  for (const scan of scans) scan.conditions.push(...terms.flatMap(({ formula }) => formula(scan) ?? []));
  return deciding(usesOf(terms));
}

export function aliased(relation: Relation, table: unknown, names: unknown): Relation {
  const given = ((names ?? []) as string[]).map(lower);
  const columns = relation.columns.map((column, at) => ({
    ...column,
    table: lower(table),
    name: given[at] ?? column.name,
  }));
  // An unnamed column may be several.
  const others = given.length > columns.length ? [{ ...opaque(usesOf(columns)), table: lower(table) }] : [];
  return { ...relation, columns: [...columns, ...others] };
}

export function joined(node: Node, left: Relation, right: Relation, namesOf: (all: Column[]) => Names): Relation {
  const kind = String(node.join_type);
  const pad = ({ columns }: Relation, padded: boolean): Column[] =>
    columns.map((column) => (padded ? { ...column, padded } : column));
  const all = [...pad(left, /RIGHT|FULL|OUTER/.test(kind)), ...pad(right, /LEFT|FULL|OUTER/.test(kind))];
  const shared =
    node.ref_type === 'NATURAL'
      ? left.columns.flatMap(({ name }) => (name && right.columns.some((each) => each.name === name) ? name : []))
      : ((node.using_columns ?? []) as string[]).map(lower);
  const keys = shared.map((name) => all.filter((column) => column.name === name));
  const equated = conjunctsOf(node.condition)
    .filter(({ type }) => type === 'COMPARE_EQUAL')
    .map((equality) => [equality.left, equality.right] as Node[])
    .filter((sides) => sides.every(({ type }) => type === 'COLUMN_REF'))
    .map((sides) => sides.flatMap((side) => resolve(side, [all])));
  // A condition on one of two equal columns is a condition on the other.
  const columns = all.map((column) => {
    const equals = [...keys, ...equated].filter((group) => group.includes(column)).flat();
    return { ...column, formula: merged([column, ...equals]).formula };
  });
  const scans = [...left.scans, ...right.scans];
  const narrowed = { INNER: scans, SEMI: scans, LEFT: right.scans, ANTI: right.scans, RIGHT: left.scans }[kind] ?? [];
  if (node.ref_type !== 'ASOF') link(narrowed, [...keys, ...equated], left.columns.length, all);
  const shaping = [
    ...[...left.shaping, ...right.shaping, ...deciding(usesOf(keys.flat()))],
    ...narrow(narrowed, node.condition, namesOf(columns)),
  ];
  return { columns: /SEMI|ANTI/.test(kind) ? columns.slice(0, left.columns.length) : columns, scans, shaping };
}

/** Tells each scan of the stored columns on the other side of a join that its own must equal. */
function link(scans: readonly Scan[], equals: readonly Column[][], leftWidth: number, all: readonly Column[]): void {
  const isLeft = (column: Column): boolean => all.indexOf(column) < leftWidth;
  const pairs = equals
    .filter((group) => group.length === 2 && group.every((each) => all.includes(each)))
    .filter(([one, other]) => isLeft(one) !== isLeft(other))
    .flatMap((pair) => [pair, [pair[1], pair[0]]]);
  for (const scan of scans) {
    const keys = pairs.flatMap(([{ formula }, { origin }]) => {
      const own = formula(scan);
      return own && origin ? { own, theirs: origin.column, partner: origin.scan } : [];
    });
    for (const partner of new Set(keys.map((key) => key.partner)))
      scan.links.push({ partner, keys: keys.filter((key) => key.partner === partner) });
  }
}

export function combined(kind: string, left: Relation, right: Relation): Relation {
  const both = [...left.columns, ...right.columns];
  const isAligned = left.columns.length === right.columns.length;
  const columns = kind.endsWith('BY_NAME')
    ? [...new Set(both.map(({ name }) => name))].map((name) => ({
        ...merged(both.filter((column) => column.name === name)),
        name,
      }))
    : left.columns.map((column, at) => ({
        ...merged([column, isAligned ? right.columns[at] : opaque(usesOf(right.columns))]),
        name: column.name,
      }));
  const compared = kind.startsWith('UNION') ? [] : deciding(usesOf(both));
  const scans = [...left.scans, ...right.scans];
  for (const scan of scans) scan.union = { scans, own: scan.union?.own ?? scan.conditions.length };
  const shaping = [...left.shaping, ...right.shaping, ...compared];
  // Even a constant tells the arms apart, so a filter on it picks rows of their scans.
  const rows = shaping.filter(({ scan, column }) => column === ROWS && scans.includes(scan));
  return { columns: columns.map((column) => ({ ...column, uses: [...column.uses, ...rows] })), scans, shaping };
}
