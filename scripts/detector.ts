import { readFileSync } from 'node:fs';
import { argv } from 'zx';
import { stepsOf } from '../harness/tracking/series-changes.ts';
import { changePoints } from '../stats/change-points.ts';
import { mean } from '../stats/summary.ts';
import { f1 } from './labelled-score.ts';
import { FAMILIES, seriesOf } from './seeded-series.ts';

// Prints the tables of docs/detector.md.

const seeds = Array.from({ length: Number(argv.count ?? 1000) }, (_, at) => at + 1);
const percent = (hits: readonly unknown[], all: readonly unknown[]): string =>
  `${((100 * hits.length) / all.length).toFixed(1)}%`;

console.log('| Series | Runs | Counted | Share |\n| --- | ---: | --- | ---: |');
for (const family of FAMILIES) {
  const hits = seeds.filter((seed) => family.holds(changePoints(seriesOf(family, seed))));
  console.log(`| ${family.name} | ${family.length} | ${family.counted} | ${percent(hits, seeds)} |`);
}

// Each of these series is judged anew on every night, so there are fewer of them.
const nightly = seeds.slice(0, Math.ceil(seeds.length / 4)).map((seed) => seriesOf(FAMILIES[0], seed));
const firstAlarm = (values: readonly number[], from: number): number =>
  values.findIndex((_, at) => at >= from && changePoints(values.slice(0, at + 1)).length > 0);

console.log('\n| Step after 50 runs | Runs until it shows: median | In nine cases of ten |\n| ---: | ---: | ---: |');
for (const size of [100, 20, 10, 5]) {
  const delays = nightly
    .map((values) => values.map((value, at) => (at < 50 ? value : value * (1 + size / 100))))
    .map((values) => firstAlarm(values, 50))
    .map((at) => (at < 0 ? Infinity : at - 49))
    .sort((a, b) => a - b);
  const [median, most] = [0.5, 0.9].map((share) => delays[Math.ceil(share * delays.length) - 1]);
  console.log(`| ${size}% | ${median} | ${most} |`);
}
const alarmed = nightly.filter((values) => firstAlarm(values, 0) >= 0);
console.log(`\nSteady series with an alarm on any of 100 nights: ${percent(alarmed, nightly)}`);

if (argv.labelled) {
  const scores = readFileSync(argv.labelled, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as { id: string; values: number[]; changes: number[][] })
    .map(({ id, values, changes }) => ({
      id,
      ours: f1(stepsOf({ id, values }).changes, changes),
      none: f1([], changes),
    }));
  console.log('\n| Labelled series | Count | F1 | Reporting nothing |\n| --- | ---: | ---: | ---: |');
  for (const prefix of new Set(['', ...scores.map(({ id }) => id.slice(0, id.indexOf('/') + 1))])) {
    const group = scores.filter(({ id }) => id.startsWith(prefix));
    const [ours, none] = [group.map((each) => each.ours), group.map((each) => each.none)].map(mean);
    console.log(`| ${prefix || 'All'} | ${group.length} | ${ours.toFixed(3)} | ${none.toFixed(3)} |`);
  }
}
