import { analyzeTail, defineBackend, InputError, type Metric, stats, type TailAnalysis } from 'schedlab';
import { ADDRESS_TRACE, type AddressTrace, checkTrace } from '../common/caches/address-trace.ts';
import { runCampaign } from './campaign.ts';
import { parameters } from './parameters.ts';

const HEAVIER = 'the tail looks heavier than exponential, so the estimates may be far too low';

const times = (description: string) => ({ type: 'distribution', unit: 'cycles', description }) satisfies Metric;
const cycles = (description: string) => ({ type: 'number', unit: 'cycles', description }) satisfies Metric;
const status = (of: string) =>
  ({
    type: 'text',
    description: `For ${of}: fitted, dependent, drifting, degenerate, heavy-tailed or discrete`,
  }) satisfies Metric;

export default defineBackend({
  description: 'A trace on a model of private caches and a shared bus, with the fTC and pTC contention models (MC2)',
  takes: ADDRESS_TRACE,
  kind: 'computed',
  parameters,
  metrics: {
    alone: times('The time of each run with the other cores idle'),
    contended: times('The same layouts against the contenders'),
    ptc: times("The time alone, plus the most delay that the contenders' counters allow"),
    ftc: times('The time alone, plus the most delay that any contenders can cause'),
    pwcet_alone: cycles('The estimate at `probability`, which is no bound; null unless fitted'),
    pwcet_ptc: cycles('The same for ptc'),
    pwcet_ftc: cycles('The same for ftc'),
    fit_alone: status('alone'),
    fit_ptc: status('ptc'),
    fit_ftc: status('ftc'),
    tests_passed: { type: 'boolean', description: 'Whether the times alone pass the tests of independence and drift' },
    tail_size: { type: 'integer', description: 'How many of the times alone their fit rests on' },
    tail_threshold: cycles('The next time below those'),
    tail_scale: cycles('Their mean excess over it'),
    tail_caveat: {
      type: 'text',
      // Some of any large number of trials fail this statistical test by chance, so it decides no claim.
      caveat: {
        affects: ['pwcet_alone', 'pwcet_ptc', 'pwcet_ftc'],
        note: 'the tail looks heavier than its fit, so the estimate may be too low',
      },
      description: 'Says so if the tail looks heavier than the fit, whose estimate may then be too low; else null',
    },
    requests: { type: 'number', description: "The task's bus requests in a mean run" },
    bus_share: { type: 'number', description: 'The share of its time alone for which it holds the bus' },
  },
  async run(trace: AddressTrace, platform, { random }) {
    checkTrace(trace);
    const { alone, contended, ptc, ftc, requests, busy } = runCampaign(trace, platform, random);
    const [ofAlone, ofPtc, ofFtc] = await Promise.all(
      [alone, ptc, ftc].map((values) => analyzeTail(values, platform.ignore_tests)),
    );
    const estimate = ({ tail }: TailAnalysis): number | null => {
      const value = tail && stats.tailEstimate(tail, platform.probability);
      if (!tail || value !== null) return value;
      throw new InputError(`probability ${platform.probability} is outside the tail, which is ${tail.size} runs`);
    };
    return {
      ...{ alone, contended, ptc, ftc },
      ...{ pwcet_alone: estimate(ofAlone), pwcet_ptc: estimate(ofPtc), pwcet_ftc: estimate(ofFtc) },
      ...{ fit_alone: ofAlone.status, fit_ptc: ofPtc.status, fit_ftc: ofFtc.status },
      tests_passed: ofAlone.independence.passed && ofAlone.sameDistribution.passed,
      tail_size: ofAlone.tail?.size ?? null,
      tail_threshold: ofAlone.tail?.threshold ?? null,
      tail_scale: ofAlone.tail?.scale ?? null,
      tail_caveat: [ofAlone, ofPtc, ofFtc].some(({ heavier }) => heavier) ? HEAVIER : null,
      requests: stats.mean(requests),
      bus_share: stats.sum(busy) / stats.sum(alone),
    };
  },
});
