/** A stretch of a series, from `first` to before `end`, that is level or lies on a straight line. */
export interface Piece {
  readonly first: number;
  readonly end: number;
  readonly sloped: boolean;
}

/** Weighted least squares for any stretch of a series, each in constant time. */
export class Stretches {
  readonly length: number;
  readonly #origin: number;
  /** Running sums of the weight w, times the index x and the value y. */
  readonly #w: Float64Array;
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #xx: Float64Array;
  readonly #xy: Float64Array;
  readonly #yy: Float64Array;

  constructor(values: readonly number[], weights?: readonly number[]) {
    this.length = values.length;
    this.#origin = values[0];
    const running = (term: (x: number, y: number) => number): Float64Array => {
      const sums = new Float64Array(values.length + 1);
      for (let x = 0; x < values.length; x++)
        sums[x + 1] = sums[x] + (weights?.[x] ?? 1) * term(x, values[x] - values[0]);
      return sums;
    };
    this.#w = running(() => 1);
    this.#x = running((x) => x);
    this.#y = running((_, y) => y);
    this.#xx = running((x) => x * x);
    this.#xy = running((x, y) => x * y);
    this.#yy = running((_, y) => y * y);
  }

  /** The squared error about the stretch's mean. */
  levelError(first: number, end: number): number {
    const y = this.#y[end] - this.#y[first];
    return this.#yy[end] - this.#yy[first] - (y * y) / (this.#w[end] - this.#w[first]);
  }

  /** How much of that a slope explains. */
  slopeGain(first: number, end: number): number {
    return this.#covariation(first, end) ** 2 / this.#extent(first, end);
  }

  error({ first, end, sloped }: Piece): number {
    return this.levelError(first, end) - (sloped ? this.slopeGain(first, end) : 0);
  }

  /** The fitted value at an index, and its variance as a multiple of that of a value of weight 1. */
  fitted({ first, end, sloped }: Piece, index: number): { value: number; variance: number } {
    const weight = this.#w[end] - this.#w[first];
    const mean = this.#origin + (this.#y[end] - this.#y[first]) / weight;
    if (!sloped) return { value: mean, variance: 1 / weight };
    const offset = index - (this.#x[end] - this.#x[first]) / weight;
    const extent = this.#extent(first, end);
    return {
      value: mean + (offset * this.#covariation(first, end)) / extent,
      variance: 1 / weight + offset ** 2 / extent,
    };
  }

  #extent(first: number, end: number): number {
    const x = this.#x[end] - this.#x[first];
    return this.#xx[end] - this.#xx[first] - (x * x) / (this.#w[end] - this.#w[first]);
  }

  #covariation(first: number, end: number): number {
    const product = (this.#x[end] - this.#x[first]) * (this.#y[end] - this.#y[first]);
    return this.#xy[end] - this.#xy[first] - product / (this.#w[end] - this.#w[first]);
  }
}

export interface Prices {
  readonly cut: number;
  readonly slope: number;
  readonly shortestLevel: number;
  readonly shortestSlope: number;
}

/** The search keeps this many starts for the current piece, so that its time is linear in the length. */
const OPEN_STARTS = 40;
/** The newest starts have had no time to prove themselves, and are always kept. */
const NEWEST_STARTS = 12;

/**
 * The pieces whose squared error, plus the price of each cut and slope, is least. It is the optimal partitioning of
 * Jackson et al. ("An algorithm for optimal partitioning of data on an interval", 2005), as a beam search.
 */
export function bestPieces(stretches: Stretches, { cut, slope, shortestLevel, shortestSlope }: Prices): Piece[] {
  const least = new Float64Array(stretches.length + 1).fill(Infinity).fill(0, 0, 1);
  const lastStart = new Int32Array(stretches.length + 1);
  const saving = (first: number, end: number): number =>
    end - first < shortestSlope ? 0 : Math.max(stretches.slopeGain(first, end) - slope, 0);
  const starts: number[] = [];
  for (let end = shortestLevel; end <= stretches.length; end++) {
    if (least[end - shortestLevel] < Infinity) starts.push(end - shortestLevel);
    let worst = 0;
    let worstTotal = -Infinity;
    for (let at = 0; at < starts.length; at++) {
      const first = starts[at];
      const total = least[first] + stretches.levelError(first, end) - saving(first, end) + cut;
      if (total < least[end]) {
        least[end] = total;
        lastStart[end] = first;
      }
      if (total > worstTotal && at < starts.length - NEWEST_STARTS) {
        worst = at;
        worstTotal = total;
      }
    }
    if (starts.length >= OPEN_STARTS) starts.splice(worst, 1);
  }
  const pieces: Piece[] = [];
  for (let end = stretches.length; end > 0; end = lastStart[end])
    pieces.push({ first: lastStart[end], end, sloped: saving(lastStart[end], end) > 0 });
  return pieces.reverse();
}
