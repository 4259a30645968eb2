import type { DuckDBConnection } from '@duckdb/node-api';

/** Student's t for a 95% interval with 1 to 10 degrees of freedom. Beyond, Fisher's expansion is good to 4 digits. */
const T95 = [12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157, 2.228139];
const Z = 1.959964;

/** Names the values for `body` as `it.NAME`. A macro's arguments are copied wherever they are used, which is slow to bind. */
const given = (values: Readonly<Record<string, string>>, body: string): string =>
  `list_transform([{ ${Object.entries(values).map(([name, value]) => `${name}: ${value}`)} }], lambda it: ${body})[1]`;

const interval = (value: string, low: string, high: string): string =>
  `{ value: ${value}, low: ${low}, high: ${high} }`;

const around = (value: string, reach: string): string => interval(value, `${value} - ${reach}`, `${value} + ${reach}`);

const wilsonEnd = (sign: '+' | '-', p: string, n: string, z: string | number = Z): string =>
  `((${p} + ${z} ^ 2 / (2 * ${n}) ${sign} ${z} * sqrt(greatest(0, ${p} * (1 - ${p})) / ${n} + (${z} / (2 * ${n})) ^ 2)) / (1 + ${z} ^ 2 / ${n}))`;

/** An aggregate over the rows that have both `x` and `base`. */
const paired = (aggregate: string): string => `${aggregate} filter (x is not null and base is not null)`;

/** By the delta method. */
const RATIO_VARIANCE =
  'greatest(0, it.var_x - 2 * it.ratio * it.covariance + it.ratio ^ 2 * it.var_base) / it.n / it.bottom ^ 2';

// Each aggregate gives { value, low, high } at 95%, so that `select unnest(mean_interval(x))` is a whole claim.
export const MACROS = {
  't95(degrees)': `case when degrees < 1 then null when degrees <= 10 then ([${T95}]::double[])[degrees::integer]
    else ${Z} + 2.372272 / degrees + 2.822499 / degrees ^ 2 + 2.555850 / degrees ^ 3 + 1.589534 / degrees ^ 4 end`,

  // Wilson's, which stays within 0 and 1.
  'wilson(p, n)': interval(
    'p',
    `if(p is null, null, least(p, greatest(0, ${wilsonEnd('-', 'p', 'n')})))`,
    `if(p is null, null, greatest(p, least(1, ${wilsonEnd('+', 'p', 'n')})))`,
  ),
  'share_interval(x)': given({ p: 'avg(x::boolean::integer)', n: 'nullif(count(x), 0)' }, 'wilson(it.p, it.n)'),
  // Wilson's on an effective size, which for equal weights is their number. It is that of Kish ("Survey Sampling", 1965),
  // or less where the variance says so, as it does when the few sets that fail are the heaviest.
  'weighted_wilson(p, kish, variance)': 'wilson(p, if(p > 0 and p < 1, least(kish, p * (1 - p) / variance), kish))',
  'weighted_share_interval(x, weight)': given(
    {
      met: 'fsum(weight::double * x::boolean::integer)',
      unmet: 'fsum(weight::double * (not x::boolean)::integer)',
      met_squares: 'fsum(weight::double * weight::double * x::boolean::integer)',
      unmet_squares: 'fsum(weight::double * weight::double * (not x::boolean)::integer)',
      lightest: 'min(weight::double) filter (x is not null)',
    },
    `if(it.lightest < 0, error('a weight is negative; a share needs weights of 0 or more'),
      weighted_wilson(it.met / nullif(it.met + it.unmet, 0),
        (it.met + it.unmet) ^ 2 / nullif(it.met_squares + it.unmet_squares, 0),
        (it.met_squares * it.unmet ^ 2 + it.unmet_squares * it.met ^ 2) / (it.met + it.unmet) ^ 4))`,
  ),

  // Student's, but for a share. An INTEGER of 0s and 1s is a condition that was cast, or else a difference of two that
  // may yet be -1, so it gets the wider of both. Stored counts are BIGINT.
  'mean_interval(x)': given(
    {
      mean: 'favg(x::double)',
      n: 'count(x)',
      reach: 't95(count(x) - 1) * stddev_samp(x::double) / sqrt(count(x))',
      type: 'any_value(typeof(x))',
      is_binary: 'bool_and(x::double in (0, 1))',
    },
    `case when it.n > 1 and it.type = 'BOOLEAN' then wilson(it.mean, it.n)
      when it.n > 1 and it.type = 'INTEGER' and it.is_binary then ${interval(
        'it.mean',
        'least(it.mean - it.reach, wilson(it.mean, it.n).low)',
        'greatest(it.mean + it.reach, wilson(it.mean, it.n).high)',
      )}
      else ${around('it.mean', 'it.reach')} end`,
  ),

  // Order statistics, at a rank that never covers less than 95%. Fewer than 6 values have no such interval.
  'median_rank(n)': `nullif(greatest(floor((n + 1) / 2 - 0.98 * sqrt(n)), if(n >= 6, 1, 0)), 0)::integer`,
  'median_interval(x)': `{ value: median(x::double),
    low: list_sort(list(x::double) filter (x is not null))[median_rank(count(x))],
    high: list_sort(list(x::double) filter (x is not null))[-median_rank(count(x))] }`,

  // Bonett and Price, "Confidence intervals for a ratio of binomial proportions based on paired data", 2006.
  'ratio_of_shares(top, bottom, either)': given(
    {
      p: 'top / either',
      q: 'bottom / either',
      n: 'either',
      z: `${Z} * sqrt((2 * either - top - bottom + 2) / ((top + 1) * (bottom + 1)))
        / (sqrt(1 / (top + 1) - 1 / (either + 2)) + sqrt(1 / (bottom + 1) - 1 / (either + 2)))`,
    },
    interval(
      'it.p / it.q',
      `if(it.p = 0, 0, ${wilsonEnd('-', 'it.p', 'it.n', 'it.z')} / ${wilsonEnd('+', 'it.q', 'it.n', 'it.z')})`,
      `${wilsonEnd('+', 'it.p', 'it.n', 'it.z')} / ${wilsonEnd('-', 'it.q', 'it.n', 'it.z')}`,
    ),
  ),
  // Where nothing is negative, the delta method is applied to the logarithm, so that no end is.
  'delta_interval(ratio, reach, is_positive)': `if(is_positive,
    ${interval('ratio', 'ratio * exp(-reach / ratio)', 'ratio * exp(reach / ratio)')}, ${around('ratio', 'reach')})`,
  // The ratio of the means of paired values. One whose every x is 0 or its base is a weighted share.
  'ratio_interval(x, base)': given(
    {
      ratio: 'regr_avgy(x::double, base::double) / nullif(regr_avgx(x::double, base::double), 0)',
      bottom: 'regr_avgx(x::double, base::double)',
      n: 'regr_count(x::double, base::double)::bigint',
      var_x: paired('var_samp(x::double)'),
      var_base: paired('var_samp(base::double)'),
      covariance: 'covar_samp(x::double, base::double)',
      smallest: paired('min(least(x::double, base::double))'),
      is_binary: paired('bool_and(x::double in (0, 1) and base::double in (0, 1))'),
      is_share: paired('bool_and(x::double in (0, base::double))'),
      either: paired('sum(greatest(x::double, base::double))'),
    },
    `case when it.n < 2 or it.ratio is null then ${interval('it.ratio', 'null::double', 'null::double')}
      when it.is_binary then ratio_of_shares(round(it.ratio * it.bottom * it.n), round(it.bottom * it.n), it.either)
      when it.is_share and it.smallest = 0 and it.ratio < 1
        then weighted_wilson(it.ratio, it.n / (1 + (1 - 1 / it.n) * it.var_base / it.bottom ^ 2), (1 - 1 / it.n) * ${RATIO_VARIANCE})
      else delta_interval(it.ratio, t95(it.n - 1) * sqrt(${RATIO_VARIANCE}), it.smallest >= 0 and it.ratio > 0) end`,
  ),
};

const prepared = new WeakSet<DuckDBConnection>();

export async function defineMacros(connection: DuckDBConnection): Promise<void> {
  if (prepared.has(connection)) return;
  prepared.add(connection);
  await connection.run(
    Object.entries(MACROS)
      .map(([head, body]) => `create or replace temporary macro ${head} as ${body}`)
      .join(';\n'),
  );
}
