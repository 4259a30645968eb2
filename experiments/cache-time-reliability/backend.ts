import { defineBackend } from 'schedlab';
import { ADDRESS_TRACE, type AddressTrace, checkTrace } from '../common/caches/address-trace.ts';
import { findConflicts } from './conflicts.ts';
import { toLineTrace } from './line-trace.ts';
import { missCounter } from './misses.ts';
import { parameters } from './parameters.ts';
import { runsNeeded } from './runs-needed.ts';

export default defineBackend({
  description: 'How many runs a tail fit needs to cover the rare conflicts of a random-placement cache (TAC and ReVS)',
  takes: ADDRESS_TRACE,
  kind: 'computed',
  parameters,
  metrics: {
    lines: { type: 'integer', description: 'The distinct cache lines that are analysed' },
    access_share: { type: 'number', description: 'The share of the accesses that go to them' },
    groups: { type: 'integer', description: 'How many groups of lines were simulated' },
    plain_runs: { type: 'integer', description: 'R: the runs at which MBPTA first finds a tail; null past most_runs' },
    needed_runs: { type: 'integer', description: "R': those at which it covers every pair; null past most_runs" },
    worst_group: { type: 'text', description: 'The addresses of the worst group with one line more than the ways' },
    worst_misses: { type: 'distribution', description: 'The misses of the worst group of each size, from that one up' },
    pair_probability: { type: 'distribution', optional: true, description: 'The probability of each pair' },
    pair_misses: { type: 'distribution', optional: true, description: 'Its misses' },
    plain_curve: { type: 'distribution', optional: true, description: "The fit of R runs, at each pair's probability" },
    needed_curve: { type: 'distribution', optional: true, description: "The same for R' runs" },
  },
  run(workload: AddressTrace, settings, { random }) {
    checkTrace(workload);
    const trace = toLineTrace(workload, settings);
    const { pairs, worst, simulated } = findConflicts(trace, settings, random.key());
    const { plain, covering } = runsNeeded(missCounter(trace, settings.cache, random), pairs, settings);
    const listed = (values: number[] = []): number[] | null => (values.length > 0 ? values : null);
    const addresses = worst.at(0)?.members.map((line) => trace.addresses[line]);
    return {
      lines: trace.addresses.length,
      access_share: trace.share,
      groups: simulated,
      plain_runs: plain?.runs ?? null,
      needed_runs: covering?.runs ?? null,
      worst_group:
        addresses
          ?.sort((a, b) => a - b)
          .map((address) => address.toString(16))
          .join(' ') ?? null,
      worst_misses: listed(worst.map(({ misses }) => misses)),
      pair_probability: listed(pairs.map(({ probability }) => probability)),
      pair_misses: listed(pairs.map(({ misses }) => misses)),
      plain_curve: listed(plain?.misses),
      needed_curve: listed(covering?.misses),
    };
  },
});
