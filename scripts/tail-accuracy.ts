// Prints the table of docs/tails.md: npx jiti scripts/tail-accuracy.ts [SAMPLES] [SEED] [RUNS]
import { Random } from '../model/random.ts';
import { blockMaxima, fitGev, gevEstimate } from '../stats/block-maxima.ts';
import { tailEstimate } from '../stats/exponential-tail.ts';
import { median } from '../stats/summary.ts';
import { analyzeTail } from '../stats/tail-analysis.ts';

const [samples = 1000, seed = 3, runs = 3000] = process.argv.slice(2).map(Number);
const PROBABILITY = 1e-9;
const BLOCK = 50;

/** A unit exponential and a unit normal value. Every distribution rises with the one that it uses. */
type Source = Record<'exponential' | 'normal', number>;
const AT_PROBABILITY: Source = { exponential: -Math.log(PROBABILITY), normal: 5.997807 };

const DISTRIBUTIONS: Record<string, (source: Source) => number> = {
  Exponential: ({ exponential }) => exponential,
  Normal: ({ normal }) => normal,
  Gumbel: ({ exponential }) => -Math.log(-Math.log1p(-Math.exp(-exponential))),
  'Lognormal, σ 1': ({ normal }) => Math.exp(normal),
  'Lognormal, σ 0.5': ({ normal }) => Math.exp(normal / 2),
  'Weibull, shape 0.6': ({ exponential }) => exponential ** (1 / 0.6),
  'Pareto, index 2': ({ exponential }) => Math.exp(exponential / 2),
  'Pareto, in whole numbers': ({ exponential }) => Math.floor(Math.exp(exponential / 2)),
  'Normal, σ 0.5 clock steps': ({ normal }) => Math.round(0.5 * normal),
  'Normal, σ 1.2 clock steps': ({ normal }) => Math.round(1.2 * normal),
  'Normal, σ 5 clock steps': ({ normal }) => Math.round(5 * normal),
  'Exponential, mean 2 clock steps': ({ exponential }) => Math.floor(2 * exponential),
};

function row(name: string, index: number): string[] {
  const distribution = DISTRIBUTIONS[name];
  const truth = distribution(AT_PROBABILITY);
  const results = Array.from({ length: samples }, (_, sample) => {
    const random = new Random([seed, index, 0, 0], sample);
    const draw = (): number => distribution({ exponential: random.exponential(1), normal: random.normal(0, 1) });
    const values = Array.from({ length: runs }, draw);
    const { status, tail, heavier } = analyzeTail(values, true);
    const gev = fitGev(blockMaxima(values, BLOCK));
    const estimate = tail && tailEstimate(tail, PROBABILITY);
    return { status, heavier, estimate, byGev: gev && gevEstimate(gev, BLOCK * PROBABILITY) };
  });
  const share = (test: (result: (typeof results)[number]) => boolean): string =>
    `${((100 * results.filter(test).length) / samples).toFixed(1)}%`;
  const ratios = results.flatMap(({ estimate }) => (estimate === null ? [] : [estimate / truth]));
  return [
    name,
    share(({ status }) => status === 'heavy-tailed'),
    share(({ estimate }) => estimate !== null),
    share(({ heavier }) => heavier),
    share(({ estimate }) => estimate !== null && estimate >= truth),
    share(({ estimate, heavier }) => estimate !== null && estimate < 0.8 * truth && !heavier),
    ratios.length > 0 ? median(ratios).toPrecision(2) : '',
    share(({ byGev }) => byGev !== null),
    share(({ byGev }) => byGev !== null && byGev >= truth),
  ];
}

const HEADINGS = [
  ...['Distribution', '`heavy-tailed`', 'Estimate', 'Warned', 'Reaches the truth', 'Low, unwarned'],
  ...['Median over truth', 'GEV fitted', 'GEV reaches the truth'],
];
for (const cells of [HEADINGS, HEADINGS.map(() => '---'), ...Object.keys(DISTRIBUTIONS).map(row)])
  console.log(`| ${cells.join(' | ')} |`);
