import { stats } from 'schedlab';

/** The maximum-likelihood location of F(y) = 1 - exp(-exp((y - location) / scale)), the Gumbel law for minima. */
export function gumbelMinimaLocation(values: readonly number[]): number {
  const top = values.reduce((a, b) => Math.max(a, b));
  const gap = top - stats.mean(values);
  if (gap <= 0) return top;
  // The scale is the weighted mean less the plain one. Newton's method finds it, kept inside a shrinking bracket.
  let [low, high, scale] = [0, gap, gap / 2];
  for (;;) {
    let [total, first, second] = [0, 0, 0];
    for (const value of values) {
      const reduced = (value - top) / scale;
      const weight = Math.exp(reduced);
      total += weight;
      first += weight * reduced;
      second += weight * reduced * reduced;
    }
    const excess = scale - (scale * first) / total - gap;
    if (!(Math.min(Math.abs(excess), high - low) > 1e-10 * gap)) return top + scale * Math.log(total / values.length);
    if (excess > 0) high = scale;
    else low = scale;
    const next = scale - excess / (1 + second / total - (first / total) ** 2);
    scale = next > low && next < high ? next : (low + high) / 2;
  }
}
