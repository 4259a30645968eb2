/** What one CPU runs: the most urgent of these, and the first among equals. */
export function mostUrgent<T>(ready: readonly T[], urgency: (each: T) => number): T | undefined {
  let best: T | undefined;
  for (const each of ready) if (best === undefined || urgency(each) > urgency(best)) best = each;
  return best;
}
