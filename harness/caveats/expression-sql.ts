import { identifier, literal } from '../store/sql.ts';

/** A node of DuckDB's syntax tree. */
export type Node = Record<string, unknown>;

interface SqlType {
  readonly id: string;
  readonly type_info?: { readonly scale?: number; readonly name?: string; readonly expr?: { type_name?: string } };
}

const INFIX: Record<string, string> = {
  COMPARE_EQUAL: '=',
  COMPARE_NOTEQUAL: '<>',
  COMPARE_LESSTHAN: '<',
  COMPARE_GREATERTHAN: '>',
  COMPARE_LESSTHANOREQUALTO: '<=',
  COMPARE_GREATERTHANOREQUALTO: '>=',
  COMPARE_DISTINCT_FROM: 'is distinct from',
  COMPARE_NOT_DISTINCT_FROM: 'is not distinct from',
  CONJUNCTION_AND: 'and',
  CONJUNCTION_OR: 'or',
};

/** An expression as SQL again, given the SQL of its operands; undefined for the rarer kinds. */
export function expressionSql(node: Node, sqlOf: (operand: Node) => string): string | undefined {
  const at = (key: string): string => sqlOf(node[key] as Node);
  const operands = ((node.children ?? (node.left ? [node.left, node.right] : [])) as Node[]).map(sqlOf);
  const [first, ...rest] = operands;
  const type = String(node.type);
  if (type in INFIX) return `(${operands.join(` ${INFIX[type]} `)})`;
  switch (type) {
    case 'VALUE_CONSTANT':
      return constantSql(node.value as Node);
    case 'COMPARE_IN':
      return `(${first} in (${rest}))`;
    case 'COMPARE_NOT_IN':
      return `(${first} not in (${rest}))`;
    case 'COMPARE_BETWEEN':
      return `(${at('input')} between ${at('lower')} and ${at('upper')})`;
    case 'OPERATOR_NOT':
      return `(not ${first})`;
    case 'OPERATOR_IS_NULL':
      return `(${first} is null)`;
    case 'OPERATOR_IS_NOT_NULL':
      return `(${first} is not null)`;
    case 'OPERATOR_COALESCE':
      return `coalesce(${operands})`;
    case 'ARRAY_EXTRACT':
      return `${first}[${rest}]`;
    case 'OPERATOR_CAST': {
      const { id, type_info } = node.cast_type as SqlType;
      const name = type_info?.expr?.type_name ?? type_info?.name ?? id;
      return /^decimal|numeric$/i.test(name) ? undefined : `try_cast(${at('child')} as ${identifier(name)})`;
    }
    case 'CASE_EXPR': {
      const arms = (node.case_checks as Record<string, Node>[]).map(
        ({ when_expr, then_expr }) => `when ${sqlOf(when_expr)} then ${sqlOf(then_expr)}`,
      );
      return `(case ${arms.join(' ')} else ${at('else_expr')} end)`;
    }
    case 'FUNCTION':
      return `${identifier(String(node.function_name))}(${operands})`;
    default:
      return undefined;
  }
}

export function constantSql({ type, is_null, value }: Node): string | undefined {
  const { id, type_info } = type as SqlType;
  if (is_null) return 'null';
  if (typeof value === 'string') return literal(value);
  if (typeof value === 'boolean' || id === 'DOUBLE') return `(${value})`;
  return Number.isSafeInteger(value) ? `(${value}${id === 'DECIMAL' ? `e-${type_info?.scale}` : ''})` : undefined;
}
