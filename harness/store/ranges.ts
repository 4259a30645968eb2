/** The samples from `first` up to, but not including, `end`. */
export interface Range {
  readonly first: number;
  readonly end: number;
}

/** Sorted, with no two ranges touching. */
export type Ranges = readonly Range[];

export function union(a: readonly Range[], b: readonly Range[]): Ranges {
  const merged: Range[] = [];
  for (const range of [...a, ...b].sort((x, y) => x.first - y.first)) {
    const last = merged.at(-1);
    if (!last || range.first > last.end) merged.push(range);
    else merged[merged.length - 1] = { first: last.first, end: Math.max(last.end, range.end) };
  }
  return merged;
}

export function subtract(from: Ranges, taken: Ranges): Ranges {
  const rest: Range[] = [];
  let next = 0;
  for (const range of from) {
    let { first } = range;
    while (next < taken.length && taken[next].end <= first) next++;
    for (let at = next; at < taken.length && taken[at].first < range.end; at++) {
      if (taken[at].first > first) rest.push({ first, end: taken[at].first });
      first = taken[at].end;
    }
    if (first < range.end) rest.push({ first, end: range.end });
  }
  return rest;
}

export function intersection(a: Ranges, b: Ranges): Ranges {
  return subtract(a, subtract(a, b));
}

/** How many of the samples are below `end`. */
export function countBelow(ranges: Ranges, end = Infinity): number {
  return ranges.reduce((sum, range) => sum + Math.max(0, Math.min(range.end, end) - range.first), 0);
}
