import type { ImportedRun } from './imported.ts';

// Names are compared by their letters and digits alone, so that `Std. Dev.` is `std_dev`.

const MEAN = 'mean|average|avg|median|score';
const DEVIATION =
  '(?:std?|standard)(?:dev|deviation|err|error)|deviation|dev|std|sd|sigma|σ|variance|var|cv|rsd|mad|iqr|sem|se|moe|rme|±|spread|range|ci(?:9\\d)?(?:low|lower|high|upper)?';
const ERROR = 'error|err|marginoferror|margin';
/** These are results in their own right, unless there is a mean. The last two are parts of hyperfine's. */
const EXTREME = 'minimum|maximum|min|max|lowest|highest|fastest|slowest|lower|upper|low|high|q[13]|user|system';

/** A wider spread is no slowdown: beside a mean, its deviation, error and extremes do not gate. */
export function ungateSpreads({ metrics }: ImportedRun): void {
  for (const [variant, declared] of metrics) {
    const [, stem] = /^(.*[\W_])(?:stddev|stdev|cv)$/i.exec(variant) ?? [];
    const isAggregate = stem !== undefined && ['mean', 'avg', 'median'].some((word) => metrics.has(stem + word));
    if (!isAggregate && declared.size === 1) continue;
    const names = [...declared.keys()];
    for (const [name, metric] of declared)
      if (metric.better && (isAggregate || isSpread(name, names))) declared.set(name, { ...metric, gate: false });
  }
}

function isSpread(written: string, all: readonly string[]): boolean {
  const name = squashed(written);
  const others = all.filter((each) => each !== written).map(squashed);
  const means = others.flatMap((other) => stemsOf(other, MEAN));
  const hasMean = (stem: string): boolean =>
    means.some((mean) => stem === '' || mean === stem || (mean === '' && /^(time|value|duration)$/.test(stem)));
  return (
    stemsOf(name, `${DEVIATION}|${ERROR}|${EXTREME}`).some(hasMean) ||
    stemsOf(name, `${DEVIATION}|${ERROR}`).some((stem) => others.includes(stem)) ||
    (stemsOf(name, DEVIATION).includes('') && others.some((other) => !stemsOf(other, DEVIATION).includes('')))
  );
}

/** What is left of a name that begins or ends with one of these words. */
function stemsOf(name: string, words: string): string[] {
  return [`^(?:${words})$`, `^(?:${words})(.+)$`, `^(.+?)(?:${words})$`].flatMap((pattern) => {
    const match = new RegExp(pattern).exec(name);
    return match ? (match[1] ?? '') : [];
  });
}

function squashed(name: string): string {
  return name
    .toLowerCase()
    .replace(/\+\/?-/, '±')
    .replace(/[^\p{L}\d±]/gu, '');
}
