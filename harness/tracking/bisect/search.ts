import { InputError } from '../../../model/errors.ts';
import type { Warn } from '../../system/options.ts';
import { counted } from '../../text/phrases.ts';
import type { MetricComparison } from '../compare.ts';
import { isWorse } from '../rules.ts';
import { caseTitle } from '../wording.ts';
import type { Measurement, Measurer } from './measurer.ts';
import { mustGit } from './scratch-clone.ts';
import type { Bisection } from './types.ts';

type Metrics = readonly MetricComparison[];

export async function search(
  root: string,
  [good, bad]: readonly [string, string],
  measurer: Measurer,
  notify: (message: string) => void,
  warn: Warn,
): Promise<Bisection> {
  notify(`measuring ${short(good)} and ${short(bad)}`);
  const baseline = await measurer.measure(good);
  const culprits = await worseAtTheEnd(baseline, [good, bad], measurer, warn);
  if (culprits.length === 0) return { commit: null, subject: null, untested: [], metrics: [], steps: [] };

  const steps: Bisection['steps'][number][] = [];
  const having = (verdict: string): string[] => steps.flatMap((step) => (step.verdict === verdict ? step.commit : []));
  let first = { commit: bad, metrics: culprits };
  for (;;) {
    // Git lists first the commits that halve the rest best, merges included.
    const listed = await mustGit(
      root,
      'rev-list',
      '--bisect-all',
      first.commit,
      '--not',
      good,
      ...having('good'),
      '--',
    );
    const left = listed
      .split('\n')
      .map((line) => line.split(' ')[0])
      .filter((commit) => commit !== first.commit);
    const commit = left.find((each) => !having('skipped').includes(each));
    if (commit === undefined) {
      const subject = await mustGit(root, 'log', '-1', '--no-show-signature', '--format=%s', first.commit, '--');
      return { ...first, subject, untested: left, steps };
    }
    notify(`measuring ${short(commit)}, with ${counted(left.length, 'commit')} left`);
    const measurement = await measurer.measure(commit);
    const metrics = among((await measurer.compare(baseline, measurement)).metrics, culprits);
    const plain = metrics.filter((each) => isPlainlyWorse(each, culprits));
    const worse = plain.length > 0 ? plain : await confirmed(metrics, [good, commit], measurer);
    const verdict = worse.length > 0 ? 'bad' : metrics.length < culprits.length ? 'skipped' : 'good';
    steps.push({ commit, verdict });
    notify(`${short(commit)} is ${verdict}${verdict === 'skipped' ? `: ${measurement.complaint}` : ''}`);
    if (verdict === 'bad') first = { commit, metrics: worse };
  }
}

async function worseAtTheEnd(
  baseline: Measurement,
  [good, bad]: readonly [string, string],
  measurer: Measurer,
  warn: Warn,
): Promise<Metrics> {
  const requireResults = (metrics: Metrics, commit: string, { complaint }: Measurement): void => {
    if (metrics.some(({ gates }) => gates)) return;
    const reason = complaint ? `:\n${complaint}` : '';
    throw new InputError(
      `${short(commit)} gives no value of a gating metric, so choose another commit, or give --build${reason}`,
    );
  };
  requireResults((await measurer.compare(baseline, baseline)).metrics, good, baseline);
  const end = await measurer.measure(bad);
  const { metrics, unpaired } = await measurer.compare(baseline, end);
  requireResults(metrics, bad, end);
  for (const each of unpaired) warn(`${caseTitle(each)} is left out: ${each.reason}`);
  const worse = await confirmed(metrics, [good, bad], measurer);
  const doubtful = metrics.filter(
    (each) => each.gates && each.verdict !== 'unchanged' && isWorse(each.head - each.base, each),
  );
  for (const each of worse.length === 0 ? doubtful : [])
    warn(`${caseTitle(each)}: ${each.metric} is too noisy to tell; take more samples, as with --set samples=30`);
  return worse;
}

/** One wrong answer sends the search astray for good, so a regression with noise must show again with both sides measured anew. */
async function confirmed(
  metrics: Metrics,
  [base, head]: readonly [string, string],
  measurer: Measurer,
): Promise<Metrics> {
  const worse = metrics.filter(({ regression }) => regression);
  if (worse.every(({ exact }) => exact)) return worse;
  const again = await measurer.compare(await measurer.measure(base), await measurer.measure(head));
  return among(again.metrics, worse).filter(({ regression }) => regression);
}

/** Nearer to the bad commit's value than to the good one's, and by at least the threshold. */
function isPlainlyWorse(metric: MetricComparison, culprits: Metrics): boolean {
  const [{ base, head }] = among(culprits, [metric]);
  const isLarge = Math.abs(metric.head - metric.base) >= metric.threshold * Math.abs(metric.base);
  return isLarge && isWorse(metric.head - (base + head) / 2, metric);
}

function among(metrics: Metrics, wanted: Metrics): Metrics {
  const keyOf = (each: MetricComparison): string => JSON.stringify([caseTitle(each), each.metric]);
  const keys = new Set(wanted.map(keyOf));
  return metrics.filter((each) => keys.has(keyOf(each)));
}

export function short(commit: string): string {
  return commit.slice(0, 10);
}
