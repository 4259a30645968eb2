import { defineBackend } from 'schedlab';
import { SAFETY_KERNEL, type SafetyConfig } from './config.ts';
import { inject } from './inject.ts';
import { parameters } from './parameters.ts';
import { simulate } from './simulate.ts';

const time = (description: string) => ({ type: 'number', unit: 'ms', better: 'lower', description }) as const;

export default defineBackend({
  description:
    'Simulates a safety kernel and its monitors under one injected fault (Casimiro, Gouveia and Rufino 2017)',
  takes: SAFETY_KERNEL,
  kind: 'computed',
  parameters,
  metrics: {
    fits: { type: 'boolean', description: 'Whether max_packets * listener_cost + periodic_cost is within the period' },
    noticed: time("From the end of the input's timeout to the first check that fails"),
    longest_gap: time('Between two checks, which is the longest that a failure could go unnoticed'),
    declared: time('To the check that makes it non-timely'),
    reconfigured: time('From that end, or from a new value, to the end of the first pass that changes a level'),
    recovered: { type: 'boolean', sparse: true, description: 'Whether levels that changed are back by the end' },
    packet_alarms: { type: 'integer', description: 'Signals of the monitor that counts packets' },
    job_alarms: { type: 'integer', description: 'Signals of the monitor that times passes' },
    most_packets: { type: 'integer', description: 'In any period, counted apart from the monitor' },
    longest_job: time('From the beginning of a pass to its end, likewise'),
  },
  run(config: SafetyConfig, options, { random }) {
    const { period, max_packets, listener_cost, periodic_cost } = options;
    const scenario = inject(config, options, random);
    const { passes, packetAlarms, jobAlarms } = simulate(config, scenario, options);
    const since = (at: number | undefined): number | null =>
      at === undefined || scenario.onset === undefined ? null : (at - scenario.onset) / 1000;
    const change = passes.find(({ reconfigured }) => reconfigured);
    const counts = passes.map(() => 0);
    for (const { at } of scenario.packets) counts[Math.floor(at / period)]++;
    return {
      fits: max_packets * listener_cost + periodic_cost <= period,
      noticed: since(passes.find(({ failed }) => failed)?.begin),
      longest_gap: passes.slice(1).reduce((most, { begin }, at) => Math.max(most, begin - passes[at].begin), 0) / 1000,
      declared: since(passes.find(({ timely }) => !timely)?.begin),
      reconfigured: since(change?.end),
      recovered: change ? !passes[passes.length - 1].reconfigured : null,
      packet_alarms: packetAlarms,
      job_alarms: jobAlarms,
      most_packets: counts.reduce((a, b) => Math.max(a, b)),
      longest_job: passes.reduce((most, { begin, end }) => Math.max(most, end - begin), 0) / 1000,
    };
  },
});
