import { Decimal } from 'decimal.js';
import jsep from 'jsep';
import { suggest } from '../../model/checking/suggest.ts';
import { describeValue } from '../../model/checking/validate.ts';
import { InputError, messageOf } from '../../model/errors.ts';
import { decimalOf } from '../../model/time/decimal.ts';
import { type Factors, lookUp } from './references.ts';

export type Expression = (factors: Factors) => unknown;

const ARITHMETIC: Record<string, (left: number, right: number) => number | boolean> = {
  '+': (left, right) => sum(left, right),
  '-': (left, right) => sum(left, -right),
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => sum(left, -right * Math.trunc(tidy(left / right))),
  '**': roundedPower,
  '<': (left, right) => tidy(left) < tidy(right),
  '<=': (left, right) => tidy(left) <= tidy(right),
  '>': (left, right) => tidy(left) > tidy(right),
  '>=': (left, right) => tidy(left) >= tidy(right),
};

/** Each takes one argument, but for min, max and round. */
const FUNCTIONS: Record<string, (...values: number[]) => number> = {
  ...{
    min: Math.min,
    max: Math.max,
    abs: Math.abs,
    sqrt: Math.sqrt,
    log: Math.log,
    log2: Math.log2,
    log10: Math.log10,
  },
  floor: (value) => Math.floor(tidy(value)),
  ceil: (value) => Math.ceil(tidy(value)),
  round: (value, places = 0) => Math.round(tidy(value * roundedPower(10, places))) / roundedPower(10, places),
};
const MOST_ARGUMENTS: Record<string, number> = { min: Infinity, max: Infinity, round: 2 };

/** Arithmetic, comparisons, `&&`, `||`, `a ? b : c`, lists and a few functions, over factors. It runs no code. */
export function parseExpression(text: string): Expression {
  try {
    const tree = jsep(text);
    return (factors) => tidyAll(evaluate(tree, factors));
  } catch (error) {
    throw new InputError(`${messageOf(error)} of "${text}"; expected an expression such as utilization * cpus`);
  }
}

function evaluate(expression: jsep.Expression, factors: Factors): unknown {
  const node = expression as jsep.CoreExpression;
  const read = (child: jsep.Expression | null): unknown => child && evaluate(child, factors);
  switch (node.type) {
    case 'Literal':
      return node.value;
    case 'Identifier':
      return lookUp(node.name.replace(/^\$/, ''), factors);
    case 'ArrayExpression':
      return node.elements.map(read);
    case 'MemberExpression': {
      const key = node.computed ? read(node.property) : (node.property as jsep.Identifier).name;
      return lookUp(`whole.${key}`, { whole: read(node.object) });
    }
    case 'ConditionalExpression':
      return read(read(node.test) ? node.consequent : node.alternate);
    case 'UnaryExpression':
      if (node.operator === '!') return !read(node.argument);
      return binary(node.operator, 0, () => read(node.argument));
    case 'BinaryExpression':
      if (node.operator === '**' && node.left.type === 'UnaryExpression')
        throw new InputError('a sign before ** is ambiguous; write -(a ** b), or (0 - a) ** b');
      return binary(node.operator, read(node.left), () => read(node.right));
    case 'CallExpression': {
      const name = String((node.callee as jsep.Identifier).name);
      if (!Object.hasOwn(FUNCTIONS, name))
        throw new InputError(`unknown function "${name}"; ${suggest(name, Object.keys(FUNCTIONS))}`);
      if (node.arguments.length > (MOST_ARGUMENTS[name] ?? 1)) throw new InputError(`${name} has too many arguments`);
      return FUNCTIONS[name](...node.arguments.map((argument) => numberOf(read(argument))));
    }
    default:
      throw new InputError('expected one expression, such as utilization * cpus');
  }
}

function binary(operator: string, left: unknown, right: () => unknown): unknown {
  if (operator === '&&') return left && right();
  if (operator === '||') return left || right();
  if (operator === '==' || operator === '!=')
    return (JSON.stringify(tidyAll(left)) === JSON.stringify(tidyAll(right()))) === (operator === '==');
  if (!Object.hasOwn(ARITHMETIC, operator)) {
    throw new InputError(
      `unknown operator ${operator}; expected one of ${Object.keys(ARITHMETIC).join(' ')} == != && ||`,
    );
  }
  return ARITHMETIC[operator](numberOf(left), numberOf(right()));
}

function numberOf(value: unknown): number {
  if (typeof value === 'number') return value;
  throw new InputError(`expected a number, got ${describeValue(value)}`);
}

const Precise = Decimal.clone({ precision: 40 });

// JavaScript's own power differs between Nodes in its last bit, and a factor's value seeds the workloads.
function roundedPower(base: number, exponent: number): number {
  return Precise.pow(base.toPrecision(40), exponent.toPrecision(40)).toNumber();
}

// Fifteen digits drop the binary noise, so that 0.35 * 3 is 1.05 and `where total = 1.05` finds it.
function tidy(value: number): number {
  if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    throw new InputError(`the result is ${value}; expected a finite number below 2^53`);
  }
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));
}

function tidyAll(value: unknown): unknown {
  return Array.isArray(value) ? value.map(tidyAll) : typeof value === 'number' ? tidy(value) : value;
}

// A difference inherits the noise of its operands, which may be far larger than itself. Where both are short
// decimals, so is the exact sum.
function sum(left: number, right: number): number {
  const places = Math.max(...[left, right].map((value) => decimalOf(tidy(value)).places));
  const isShort = Math.max(Math.abs(left), Math.abs(right)) * 10 ** places < 1e13 && places <= 100;
  return isShort ? Number((left + right).toFixed(places)) : left + right;
}
