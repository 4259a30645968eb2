import type { Warn } from '../errors.ts';
import { isListed, type TaskSet } from '../task-set/task-set.ts';
import { decimal, toNumber } from '../time/decimal.ts';
import { lcm } from '../time/integers.ts';
import { Duration } from '../time/time.ts';
import { onlySet, warnOfLeftOut } from './left-out.ts';
import { tag } from './xml.ts';

const CYCLES_PER_MS = 1_000_000;
const MOST_PERIODS = 1000;

/** A configuration for SimSo's fixed-priority scheduler, in which late jobs run on. */
export function writeSimso(sets: readonly TaskSet[], warn: Warn): string {
  const set = onlySet(sets, 'SimSo');
  const lacking = [
    'jitter',
    'blocking',
    'sections',
    'non-preemptive tasks',
    'random arrivals',
    'random execution times',
    'assignments to CPUs',
  ] as const;
  warnOfLeftOut(sets, 'SimSo', lacking, warn);
  if (set.unit === 'tick') warn('SimSo counts in ms, so a tick is taken to be 1 ms');
  const ms = (steps: number): number => {
    const time = new Duration(decimal(BigInt(steps), set.places), set.unit === 'tick' ? 'ms' : set.unit).in('ms');
    if (time.places > 6) warn('SimSo rounds times to whole cycles, which are 1 ns here');
    return toNumber(time);
  };
  const periods = set.tasks.map(({ period }) => period);
  const horizon = set.horizon ?? Math.min(Number(lcm(periods)), MOST_PERIODS * Math.max(...periods));
  if (set.horizon === null) warn(`SimSo needs a duration, and the set has no horizon; it is ${ms(horizon)} ms`);
  const tasks = set.tasks.map(({ name, period, wcet, deadline, offset, priority, arrivals }, index) =>
    tag('task', {
      ...{
        id: index + 1,
        name,
        task_type: isListed(arrivals) ? 'Sporadic' : 'Periodic',
        priority,
        abort_on_miss: 'no',
      },
      ...{ period: ms(period), WCET: ms(wcet), deadline: ms(deadline), activationDate: ms(offset) },
      ...{
        list_activation_dates: isListed(arrivals) ? arrivals.map(ms).join(', ') : '',
        instructions: 0,
        mix: 0.5,
        base_cpi: 1,
      },
    }),
  );
  if (set.tasks.some(({ name }) => !/^[a-zA-Z][a-zA-Z0-9 _-]*$/.test(name)))
    warn('SimSo accepts only names of letters, digits, spaces, "_" and "-" that start with a letter');
  const processors = Array.from({ length: set.cpus }, (_, cpu) =>
    tag('processor', { id: cpu + 1, name: `CPU ${cpu + 1}` }),
  );
  const simulation = tag(
    'simulation',
    { cycles_per_ms: CYCLES_PER_MS, duration: String(BigInt(Math.round(ms(horizon) * CYCLES_PER_MS))), etm: 'wcet' },
    [
      tag('sched', { class: 'simso.schedulers.FP' }),
      tag('caches', {}),
      tag('processors', {}, processors),
      tag('tasks', {}, [tag('field', { name: 'priority', type: 'int' }), ...tasks]),
    ],
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${simulation}\n`;
}
