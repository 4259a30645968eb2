import type { PriorityOrder } from '../../task-set/task-set-schema.ts';

const RANGE = /\d+\s*(?:-|–|\.\.+|to)\s*\d+/g;
const FILLER =
  /\b(the|an?|is|are|has|means?|numbers?|values?|priority|priorities|prio|urgent|urgency|important|rm|dm|rms|fixed|static|optional)\b|[=:,;>→]|-(?!\d)/g;
const UP = /^(hi|high(er|est)?|larger?|largest|big(ger|gest)?|great(er|est)|max|top|more|most)$/;
const DOWN = /^(lo|low(er|est)?|small(er|est)?|min|less|least)$/;

/**
 * The order that a remark such as `1 = highest` or `higher number = lower priority` gives to `priorities`.
 * Undefined if it says nothing of the order, and `unclear` if it is not understood.
 */
export function statedOrder(remark: string, priorities: readonly number[]): PriorityOrder | 'unclear' | undefined {
  const words = remark
    .replace(/\b(smaller|larger)[ -]first/, '$1 high')
    .replace(RANGE, ' ')
    .replace(FILLER, ' ')
    .match(/\S+/g);
  if (!words) return undefined;
  const numbers = words.map(Number).filter(Number.isFinite);
  const signs = words.flatMap((word) => (UP.test(word) ? [1] : DOWN.test(word) ? [-1] : []));
  if (numbers.length + signs.length < words.length) return 'unclear';
  let direction = 0;
  if (numbers.length === 0 && signs.length === 2) direction = signs[0] * signs[1];
  if (numbers.length === 1 && signs.length === 1) direction = signs[0] * endOf(numbers[0], priorities);
  if (numbers.length === 2 && signs.length === 2) direction = (signs[0] - signs[1]) * (numbers[0] - numbers[1]);
  if (direction === 0) return 'unclear';
  return direction > 0 ? 'larger-first' : 'smaller-first';
}

/** 1 if the number is the large end of the scale, -1 if it is the small end, and 0 if it is neither. */
function endOf(number: number, priorities: readonly number[]): number {
  if (!priorities.some((priority) => priority > number)) return 1;
  return number <= 1 || !priorities.some((priority) => priority < number) ? -1 : 0;
}
