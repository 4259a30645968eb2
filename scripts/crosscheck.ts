import { $, argv } from 'zx';
import { BUILT_IN_TESTS } from '../harness/modules/test-list.ts';

// Every test against the simulator, under every protocol it covers. Only the bound that is labelled unsafe may be beaten.

const OVERHEADS = ['switch_in=1', 'switch_out=1', 'lock=1', 'unlock=1', 'release=1'].flatMap((cost) => ['--set', cost]);

const CHECKS = [
  ...['none', 'npp', 'pip', 'ipcp', 'srp'].map((protocol) => ['fp-rta', '--protocol', protocol]),
  ...['npp', 'srp', 'dfp'].flatMap((protocol) => ['edf-rta', 'edf-qpa'].map((test) => [test, '--protocol', protocol])),
  ['fp-rta', ...OVERHEADS],
  ['fp-rta', '--set', 'tick=10', '--set', 'timer=1', '--simulator-set', 'quantum=3'],
  ['edf-rta', '--protocol', 'dfp', ...OVERHEADS],
  ['edf-rta', '--set', 'tick=10', '--set', 'timer=1'],
  ...Object.keys(BUILT_IN_TESTS)
    .filter((test) => !['fp-rta', 'edf-rta', 'edf-qpa'].includes(test))
    .map((test) => [test]),
  ['global-fp', '--set', 'time=discrete'],
  ['msrp', '--set', 'local=non-preemptive'],
  ['nested-mrsp', '--set', 'raise_ceilings=true'],
];

const effort = argv.count ? ['--count', argv.count] : ['--seconds', argv.seconds ?? 60];
console.log(
  '| Test | Sets | At the edge | Schedules | Climbs that reached the bound | Beaten in |\n| --- | ---: | ---: | ---: | ---: | ---: |',
);
for (const [index, [test, ...flags]] of CHECKS.entries()) {
  const results = `${argv.results ?? 'results'}/crosscheck-${index + 1}`;
  const { stdout, stderr } = await $({
    nothrow: true,
    quiet: true,
  })`node dist/harness/cli/main.js crosscheck --test ${test} ${flags} ${effort} --results ${results} --json`;
  if (stdout === '') throw new Error(stderr);
  const { sets, refused, edges, schedules, climbs, summits, violations, counterexample } = JSON.parse(stdout);
  const [tried, pushed, run] = [sets - refused, edges, schedules].map((value: number) => value.toLocaleString('en-US'));
  const cells = [tried, pushed, run, `${Math.round((100 * summits) / climbs)}%`, violations];
  console.log(`| \`${[test, ...flags].filter((word) => !word.startsWith('--')).join(' ')}\` | ${cells.join(' | ')} |`);
  if (violations > 0 === test.endsWith('unsafe')) continue;
  console.error(
    counterexample ? `${counterexample.message}: see ${counterexample.files[0]}` : `${test} should have been beaten`,
  );
  process.exitCode = 1;
}
