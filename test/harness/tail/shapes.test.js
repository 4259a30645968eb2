import { expect, test } from 'vitest';
import backend from '../../../dist/backends/tail-fit/backend.js';
import { tailText } from '../../../dist/harness/tail/text.js';
import { tail } from '../../../dist/index.js';
import { tailEstimate } from '../../../dist/stats/exponential-tail.js';
import { analyzeTail } from '../../../dist/stats/tail-analysis.js';
import { exponentials } from '../../support/exponentials.js';
import { project } from '../../support/project.js';

const RUNS = 3000;
const plain = (seed) => exponentials(RUNS, 7919 * seed);

function normals(seed) {
  const draws = exponentials(2 * RUNS, 7919 * seed);
  const angle = (at) => 2 * Math.PI * Math.exp(-draws[2 * at + 1]);
  return Array.from({ length: RUNS }, (_, at) => Math.sqrt(2 * draws[2 * at]) * Math.cos(angle(at)));
}

const lognormal = (seed) => normals(seed).map((value) => 100 * Math.exp(value));
const weibull = (seed) => plain(seed).map((value) => 100 * value ** (1 / 0.6));
const wholePareto = (seed) => plain(seed).map((value) => Math.floor(Math.exp(value / 2)));
const clock = (steps) => (seed) => normals(seed).map((value) => 10 * Math.round(100 + steps * value));
const analyses = (draw) => Array.from({ length: 40 }, (_, at) => analyzeTail(draw(at + 1), true));

async function fitted(times) {
  const { path, read } = project({ 'times.csv': `time\n${times.join('\n')}` });
  const warned = [];
  const options = { file: path('times.csv'), output: path('tail.svg'), onWarning: (text) => warned.push(text) };
  const result = await tail('time', options);
  const stored = backend.run({ times }, backend.parameters.parse({}));
  const places = [warned.join(), result.warnings.join(), tailText(result), read('tail.svg'), stored.tail_caveat ?? ''];
  return { result, says: places.map((text) => /looks heavier/.test(text)) };
}

test.each([
  ['lognormal', lognormal(3), true],
  ['Weibull', weibull(1), true],
  ['exponential', plain(1), false],
])('whether a %s tail looks heavier is in the warnings, JSON, text, plot and back end', async (_, times, heavier) => {
  const { result, says } = await fitted(times);
  expect(result).toMatchObject({ status: 'fitted', heavier });
  expect(says).toEqual(new Array(5).fill(heavier));
});

test.each([lognormal, weibull, wholePareto])('a heavier tail is refused or warned of (%#)', (draw) => {
  expect(analyses(draw).filter(({ status, heavier }) => status !== 'heavy-tailed' && !heavier)).toEqual([]);
});

test.each([plain, normals, (seed) => plain(seed).map((value) => Math.floor(2 * value))])(
  'most samples that are no heavier keep their estimate, without the warning (%#)',
  (draw) => {
    expect(analyses(draw).filter(({ tail, heavier }) => tail && !heavier).length).toBeGreaterThan(32);
  },
);

test('a coarse clock is named as the obstacle', async () => {
  const { result } = await fitted(clock(1.2)(1));
  expect(result.status).toBe('discrete');
  expect(tailText(result)).toMatch(/too discrete.*finer clock/);
});

test.each([0.5, 1.2, 2, 5])(
  'normal times with a deviation of %f clock steps are seldom heavy, and never low',
  (steps) => {
    const all = analyses(clock(steps));
    expect(all.filter(({ status, heavier }) => status === 'heavy-tailed' || heavier).length).toBeLessThan(3);
    expect(all.filter(({ tail }) => tail && tailEstimate(tail, 1e-9) < 1000 + 60 * steps)).toEqual([]);
  },
);
