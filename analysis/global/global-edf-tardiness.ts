import { defineTest } from '../../model/plug-ins/test.ts';
import { lcm } from '../../model/time/integers.ts';
import { bounded } from '../common/result.ts';
import { isHopeless, withoutBounds } from './common.ts';
import { larger, roundedUp } from './window-search.ts';

/** Devi and Anderson, "Tardiness Bounds under Global EDF Scheduling on a Multiprocessor", 2008, in exact fractions. */
export default defineTest({
  description: 'Tardiness under global EDF. Here `schedulable` means that it is bounded, not that deadlines are met',
  citation: 'Devi and Anderson, 2008',
  policy: 'edf',
  covers: ['global'],
  soft: true,
  unbounded: 'For all tasks, in overload',
  run(set) {
    if (isHopeless(set)) return withoutBounds(set, false);
    const whole = lcm(set.tasks.map(({ period }) => period));
    const wcets = descending(set.tasks.map(({ wcet }) => BigInt(wcet)));
    const shares = descending(set.tasks.map(({ wcet, period }) => BigInt(wcet) * (whole / BigInt(period))));
    const fullCpus = Number((sum(shares) - 1n) / whole);
    const work = whole * larger(0n, sum(wcets.slice(0, fullCpus)) - wcets[wcets.length - 1]);
    const spare = whole * BigInt(set.cpus) - sum(shares.slice(0, Math.max(0, fullCpus - 1)));
    const tasks = set.tasks.map(({ wcet, period }) => ({
      ...bounded(roundedUp((BigInt(period) + BigInt(wcet)) * spare + work, spare), { execution: wcet }),
      interference: roundedUp(BigInt(period) * spare + work, spare),
    }));
    return { schedulable: true, tasks };
  },
});

function descending(values: bigint[]): bigint[] {
  return values.sort((a, b) => Number(b - a));
}

function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}
