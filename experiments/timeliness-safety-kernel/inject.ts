import { InputError, type Random } from 'schedlab';
import { requireKnown, type SafetyConfig } from './config.ts';
import type { Parameters } from './parameters.ts';

const MOST_EVENTS = 2_000_000;

export interface Packet {
  readonly at: number;
  /** Its place among the configuration's inputs. */
  readonly input: number;
  readonly value: number;
}

export interface Scenario {
  /** In order of arrival. */
  readonly packets: readonly Packet[];
  /** Of each pass. */
  readonly costs: readonly number[];
  /** The faulty input, or -1. */
  readonly input: number;
  /** When that input's timeout ran out or its new value came, if either did. */
  readonly onset: number | undefined;
}

/** Each input sends periodically from a random phase. The run lasts until the kernel has reacted and could recover. */
export function inject(config: SafetyConfig, { period, periodic_cost, fault }: Parameters, random: Random): Scenario {
  const [names, inputs] = [Object.keys(config.inputs), Object.values(config.inputs)];
  const target =
    fault && 'input' in fault ? names.indexOf(requireKnown(fault.input, names, 'input', ['fault', 'input'])) : -1;
  const victim = inputs[target] as (typeof inputs)[number] | undefined;
  if (victim && victim.period === undefined)
    throw new InputError('this input has no period, so it sends nothing', ['fault', 'input']);
  if (victim?.timeout === undefined && (fault?.kind === 'silence' || fault?.kind === 'late'))
    throw new InputError('this input has no timeout, so it cannot be late', ['fault', 'input']);

  const cycle = inputs.reduce((most, input) => Math.max(most, input.period ?? 0), period);
  const start = random.integer(cycle, 2 * cycle - 1);
  const lasting = fault?.kind === 'late' ? fault.delay : fault?.kind === 'overrun' ? fault.cost : 0;
  const checks = 3 + (victim ? victim.tolerated_failures + victim.required_successes : 0);
  const passes = Math.ceil((start + cycle + lasting + (victim?.timeout ?? 0)) / period) + checks;
  const end = passes * period;
  const extra = fault?.kind === 'burst' ? fault.packets : 0;
  const events = inputs.reduce((total, input) => total + (input.period ? end / input.period : 0), passes + extra);
  if (events > MOST_EVENTS)
    throw new InputError(
      `a run may have ${MOST_EVENTS} packets and passes, and this has ${Math.ceil(events)}; check the times' units`,
    );

  const packets: Packet[] = [];
  let onset: number | undefined;
  inputs.forEach(({ period: every, timeout = 0, value }, input) => {
    if (every === undefined) return;
    let pending = input === target ? fault : undefined;
    for (let at = random.integer(0, every - 1); at < end; at += every) {
      if (pending && at >= start) {
        const expiry = at - every + timeout;
        if (pending.kind === 'silence') at = Number.POSITIVE_INFINITY;
        if (pending.kind === 'late') at += pending.delay;
        if (at > expiry && pending.kind !== 'value' && pending.kind !== 'burst') onset = expiry;
        if (pending.kind === 'value') [onset, value] = [at, pending.value];
        for (let copy = 0; copy < extra; copy++) packets.push({ at, input, value });
        pending = undefined;
      }
      if (at < end) packets.push({ at, input, value });
    }
  });
  const costs = Array<number>(passes).fill(periodic_cost);
  if (fault?.kind === 'overrun') costs[Math.ceil(start / period)] = fault.cost;
  return { packets: packets.sort((a, b) => a.at - b.at), costs, input: target, onset };
}
