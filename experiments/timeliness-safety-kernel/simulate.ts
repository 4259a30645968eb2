import type { SafetyConfig } from './config.ts';
import type { Scenario } from './inject.ts';
import { Kernel } from './kernel.ts';
import type { Parameters } from './parameters.ts';

/** The paper's counting monitor, of packets or of clock ticks. It signals once when it goes below zero. */
class Countdown {
  alarms = 0;
  private left = 0;

  load(allowed: number): void {
    this.left = allowed;
  }

  take(count: number): void {
    if (this.left >= 0 && count > this.left) this.alarms++;
    this.left -= count;
  }
}

export interface Pass {
  readonly begin: number;
  readonly end: number;
  /** Of the faulty input: whether this check failed, and whether the input now counts as timely. */
  readonly failed: boolean;
  readonly timely: boolean;
  /** Whether any function's level differs from what it is with no fault. */
  readonly reconfigured: boolean;
}

/** One CPU, on which the listener preempts the periodic thread. A pass reads when it begins, and acts when it ends. */
export function simulate(config: SafetyConfig, scenario: Scenario, { period, listener_cost, max_packets }: Parameters) {
  const { packets, costs } = scenario;
  const kernel = new Kernel(config);
  kernel.pass(0);
  const nominal = kernel.functions.map(({ value }) => value);
  const [packetMonitor, jobMonitor] = [new Countdown(), new Countdown()];
  let [now, next, counting] = [0, 0, -1];
  const arrival = (): number => packets[next]?.at ?? Number.POSITIVE_INFINITY;
  const listen = (): void => {
    const { at, input, value } = packets[next++];
    if (Math.floor(at / period) > counting) packetMonitor.load(max_packets);
    counting = Math.floor(at / period);
    packetMonitor.take(1);
    kernel.receive(kernel.inputs[input], at, value);
    now = Math.max(now, at) + listener_cost;
  };

  const passes = costs.map((cost, number): Pass => {
    while (arrival() <= Math.max(now, number * period)) listen();
    now = Math.max(now, number * period);
    const begin = now;
    jobMonitor.load(period);
    kernel.pass(begin);
    const { failures = 0, timely = true } = kernel.inputs[scenario.input] ?? {};
    for (let left = cost; left > 0; ) {
      const slice = Math.min(left, arrival() - now);
      if (slice > 0) [now, left] = [now + slice, left - slice];
      else listen();
      jobMonitor.take(slice > 0 ? slice : listener_cost);
    }
    const reconfigured = kernel.functions.some(({ value }, at) => value !== nominal[at]);
    return { begin, end: now, failed: failures > 0, timely, reconfigured };
  });
  while (next < packets.length) listen();
  return { passes, packetAlarms: packetMonitor.alarms, jobAlarms: jobMonitor.alarms };
}
