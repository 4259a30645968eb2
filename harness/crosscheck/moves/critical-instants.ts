import { longestTime, releasedAt, TENTHS } from '../arrivals.ts';
import { busyPeriod } from '../busy-period.ts';
import { leadsOfBlockers } from './blocking.ts';
import type { Moves, Situation } from './move.ts';

/** The worst cases that are known for one CPU. */
export const criticalInstants: Moves = {
  openings: {
    'critical instant'(situation) {
      const { set, victim, random } = situation;
      // The worst job may come late in the busy period, which near full load lasts for dozens of periods.
      const local = set.tasks.filter(({ cpu }) => cpu === set.tasks[victim].cpu);
      const isGlobal = local[0].cpu === null;
      const span = isGlobal ? random.pick([2, 4, 12]) : 1 + Math.ceil(busyPeriod(local).length / longestTime(set));
      return releasedAt(set, blockedOrNot(situation), span);
    },
    // Under EDF a job fares worst when its deadline falls on another's, or just after.
    'coinciding deadlines'(situation) {
      const { set, victim, grain, random } = situation;
      const [own, other] = [set.tasks[victim], random.pick(set.tasks)];
      const later = random.integer(0, Math.ceil(longestTime(set) / other.period)) * other.period;
      const release = later + other.deadline - other.jitter - (own.deadline - own.jitter);
      if (own === other || release < 0) return undefined;
      const first = (release % own.period) * TENTHS + random.pick([0, grain]);
      return releasedAt(set, blockedOrNot(situation).with(victim, first), 3);
    },
  },
};

function blockedOrNot(situation: Situation): number[] {
  return (situation.random.next() < 0.7 && leadsOfBlockers(situation)) || situation.set.tasks.map(() => 0);
}
