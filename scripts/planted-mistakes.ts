/** One small mistake in a built-in test: `right` becomes `wrong` in a file of the build. */
export interface Mistake {
  readonly test: string;
  readonly what: string;
  readonly file: string;
  readonly right: string;
  readonly wrong: string;
}

const ROWS = [
  [
    'fp-rta',
    'Only the first job of a busy window',
    'fixed-priority/fp-rta',
    'if (end <= arrival + period)',
    'if (true)',
  ],
  [
    'fp-rta',
    'Only the first three jobs',
    'fixed-priority/fp-rta',
    'if (end <= arrival + period)',
    'if (end <= arrival + period || job === 2)',
  ],
  [
    'fp-rta',
    'Equal priorities do not interfere',
    'fixed-priority/fp-rta',
    'other.task.priority >= task.priority',
    'other.task.priority > task.priority',
  ],
  [
    'fp-rta',
    'A non-preemptive job blocks for a step less',
    'fixed-priority/fp-rta',
    'Math.max(longest, other.cost)',
    'Math.max(longest, other.cost - 1)',
  ],
  ['fp-rta', 'A ceiling equal to the priority does not block', 'fixed-priority/blocking', '>= priority', '> priority'],
  [
    'fp-rta --protocol pip',
    'Inheritance is not transitive',
    'fixed-priority/blocking',
    '? inheritableCeilings(tasks)',
    '? ceilingsOf(tasks)',
  ],
  [
    'edf-rta',
    'Only the first half of the busy period',
    'edf/worst-job',
    'task.deadline + busy',
    'task.deadline + busy / 2',
  ],
  [
    'edf-rta',
    'A job that arrives as another could start goes second',
    'edf/worst-job',
    'cost - switchOut - 1',
    'cost - switchOut',
  ],
  ['edf-rta', 'No job starts above a holder under the SRP', 'edf/blocking', 'section > 0 ?', 'false ?'],
  [
    'edf-qpa',
    'Demand may exceed its interval by a step',
    'edf/edf-qpa',
    'if (demand > length)',
    'if (demand > length + 1)',
  ],
  [
    'edf-qpa',
    'A floor equal to the interval does not block',
    'edf/blocking',
    'floors.get(access.resource) <= length',
    'floors.get(access.resource) < length',
  ],
  [
    'liu-layland',
    'The bound is 2% too high',
    'fixed-priority/liu-layland',
    'margin = tasks.length *',
    'margin = 1.02 * tasks.length *',
  ],
  [
    'hyperbolic',
    'The product may reach 2.02',
    'fixed-priority/hyperbolic',
    '<= 2n * product(({ period }) => BigInt(period))',
    '<= (101n * product(({ period }) => BigInt(period))) / 50n',
  ],
  ['global-fp', 'One task fewer carries work in', 'global/search/quick-search', 'this.cpus - 1', 'this.cpus - 2'],
  [
    'global-fp',
    'A carried job is never late',
    'global/search/quick-workloads',
    '(period - response)',
    '(period - wcet)',
  ],
  ['global-fp', 'Arrivals fall on whole steps', 'global/search/quick-search', "time === 'discrete' ? 1 : 0", '1'],
  [
    'global-edf',
    'The largest density counts once too seldom',
    'global/global-edf',
    'new Array(set.cpus - 1)',
    'new Array(Math.max(0, set.cpus - 2))',
  ],
  [
    'msrp',
    'A global resource blocks only up to its ceiling',
    'spin-locks/msrp',
    "'non-preemptive' ? 1 : 2",
    "'non-preemptive' ? 1 : 99",
  ],
  [
    'mrsp',
    'Blocking leaves out the wait for the lock',
    'spin-locks/classic',
    'blocks * access[section]',
    'blocks * length[section]',
  ],
  [
    'msrp-holistic',
    'No request is carried into the window',
    'spin-locks/holistic',
    '(window + responses[user])',
    '(window)',
  ],
  [
    'mrsp-holistic',
    'A blocking request never waits',
    'spin-locks/holistic',
    '(requests) => requests > local',
    '() => false',
  ],
  [
    'nested-mrsp',
    'Requests from outer resources do not queue',
    'spin-locks/nested-costs',
    'outers.size + cpus.size',
    'Math.max(1, cpus.size)',
  ],
];

export const MISTAKES: readonly Mistake[] = ROWS.map(([test, what, file, right, wrong]) => ({
  test,
  what,
  file: `analysis/${file}.js`,
  right,
  wrong,
}));
