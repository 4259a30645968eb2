import { stats } from 'schedlab';

export interface Line {
  readonly slope: number;
  readonly intercept: number;
}

/** At least two, and no two with the same x. */
export interface Points {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export function leastSquares({ x, y }: Points): Line {
  const [meanX, meanY] = [stats.mean(x), stats.mean(y)];
  const slope =
    stats.sum(x.map((at, i) => (at - meanX) * (y[i] - meanY))) / stats.sum(x.map((at) => (at - meanX) ** 2));
  return { slope, intercept: meanY - slope * meanX };
}

/** The median of the slopes between all pairs of points. */
export function theilSen({ x, y }: Points): Line {
  const slopes = scratch((x.length * (x.length - 1)) / 2);
  for (let i = 1, pair = 0; i < x.length; i++)
    for (let j = 0; j < i; j++) slopes[pair++] = (y[i] - y[j]) / (x[i] - x[j]);
  const slope = medianInPlace(slopes);
  const residuals = scratch(x.length);
  for (let i = 0; i < x.length; i++) residuals[i] = y[i] - slope * x[i];
  return { slope, intercept: medianInPlace(residuals) };
}

/**
 * Linear support-vector regression: minimises slope²/2 + cost * Σ max(0, |residual| - epsilon).
 * At its best intercept the sum is convex and piecewise linear in the slope. So a tangent on each side of the optimum
 * bounds it from below, and cutting at the bound's minimum reaches the optimum in a few steps.
 */
export function supportVectorLine(points: Points, cost: number, epsilon: number): Line {
  const centre = stats.mean(points.x);
  const steepest = cost * stats.sum(points.x.map((at) => Math.abs(at - centre)));
  const room = scratch(2 * points.x.length);
  const touch = (slope: number): Tangent => tangentAt(slope, points, centre, cost, epsilon, room);
  let [left, right] = [touch(-steepest), touch(steepest)];
  for (;;) {
    const crossing = (left.offset - right.offset) / (right.gradient - left.gradient) || 0;
    const next = touch(Math.min(Math.max(crossing, -right.gradient), -left.gradient));
    const isInside = next.slope > left.slope && next.slope < right.slope;
    if (!isInside || next.gradient === left.gradient || next.gradient === right.gradient)
      return { slope: next.slope, intercept: next.level - next.slope * centre };
    if (next.slope + next.gradient < 0) left = next;
    else right = next;
  }
}

/** Near `slope`, the loss is offset + gradient * slope, up to a constant. `level` is the best line's height at the centre. */
interface Tangent {
  readonly slope: number;
  readonly level: number;
  readonly offset: number;
  readonly gradient: number;
}

/** A point's loss is half the distances from the line to y - epsilon and y + epsilon, less epsilon: so the best level is a median. */
function tangentAt(
  slope: number,
  { x, y }: Points,
  centre: number,
  cost: number,
  epsilon: number,
  room: Float64Array,
): Tangent {
  const edge = (i: number): number => y[i >> 1] + (i & 1 ? epsilon : -epsilon);
  for (let i = 0; i < room.length; i++) room[i] = edge(i) - slope * (x[i >> 1] - centre);
  const level = medianInPlace(room);
  let [offset, gradient, balance, ties, tiedX, tiedY] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < room.length; i++) {
    const at = x[i >> 1] - centre;
    const side = Math.sign(edge(i) - slope * at - level);
    offset += side * edge(i);
    gradient -= side * at;
    balance += side;
    if (side !== 0) continue;
    ties++;
    tiedX += at;
    tiedY += edge(i);
  }
  // Edges on the line share out whatever evens up the two sides.
  const share = ties === 0 ? 0 : -balance / ties;
  return {
    slope,
    level,
    offset: (cost / 2) * (offset + share * tiedY),
    gradient: (cost / 2) * (gradient - share * tiedX),
  };
}

let buffer = new Float64Array(0);

/** Valid until the next call. A campaign fits millions of lines, and allocating for each costs more than the fit. */
function scratch(length: number): Float64Array {
  if (buffer.length < length) buffer = new Float64Array(length);
  return buffer.subarray(0, length);
}

/** By Hoare's selection, which takes linear time and reorders the values. */
function medianInPlace(values: Float64Array): number {
  const middle = values.length >> 1;
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[middle];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const moved = values[i];
      values[i++] = values[j];
      values[j--] = moved;
    }
    if (j < middle) low = i;
    if (i > middle) high = j;
  }
  if (values.length % 2 === 1) return values[middle];
  let below = values[0];
  for (let i = 1; i < middle; i++) if (values[i] > below) below = values[i];
  return (below + values[middle]) / 2;
}
