import { expect, test } from 'vitest';
import { generate, run, validate } from '../../dist/index.js';
import { project } from '../support/project.js';

async function drawn(generator, parameters, count = 300) {
  const warnings = [];
  const sets = await generate(generator, { with: parameters, count, onWarning: (text) => warnings.push(text) });
  return { sets, warnings };
}

/** In fractions of whole numbers. No time or limit here has more than five places. */
function isAbove(tasks, limit) {
  const whole = (value) => BigInt(Math.round(1e5 * value));
  const add = ([top, bottom], { wcet, period }) => [top * whole(period) + whole(wcet) * bottom, bottom * whole(period)];
  const [top, bottom] = tasks.reduce(add, [0n, 1n]);
  return top * whole(1) > whole(limit) * bottom;
}

const meanOf = (sets) =>
  sets.flatMap(({ tasks }) => tasks).reduce((sum, { wcet, period }) => sum + wcet / period, 0) / sets.length;

test.each(['uunifast', 'randfixedsum'])('%s keeps at or below the utilisation, and near it', async (generator) => {
  const periods = { distribution: 'uniform', min: 50, max: 200 };
  const { sets, warnings } = await drawn(generator, { tasks: 12, utilization: 1, periods }, 1000);
  expect(sets.filter(({ tasks }) => isAbove(tasks, 1))).toEqual([]);
  expect(meanOf(sets)).toBeGreaterThan(0.99);
  expect(warnings).toEqual([]);
});

test('over a grid, a set above the utilisation or a mean 1% short always comes with its warning', async () => {
  let silent = 0;
  for (const tasks of [1, 3, 12])
    for (const utilization of [0.1, 0.5, 1])
      for (const min of [2, 10, 100])
        for (const distribution of ['log-uniform', 'harmonic']) {
          const periods = { distribution, min, max: 20 * min };
          const { sets, warnings } = await drawn('uunifast', { tasks, utilization, periods }, 200);
          if (sets.some((set) => isAbove(set.tasks, utilization))) expect(warnings.join()).toMatch(/above/);
          if (meanOf(sets) < 0.99 * utilization) expect(warnings.join()).toMatch(/below/);
          if (warnings.length === 0) silent++;
        }
  expect(silent).toBeGreaterThan(20);
});

test('generate, validate and run all warn of a mean that falls short', async () => {
  const parameters = { tasks: 2, utilization: 0.9, periods: { min: 10, max: 12 } };
  const { warnings } = await drawn('uunifast', parameters);
  const variants = { edf: { use: 'analysis', with: { test: 'edf-qpa' } } };
  const { path } = project({
    'spec.yaml': { name: 'short', samples: 2, generator: { use: 'uunifast', with: parameters }, variants },
  });
  const options = { results: path('results'), jobs: 1, onWarning: (text) => warnings.push(text) };
  await validate(path('spec.yaml'), options);
  await run(path('spec.yaml'), options);
  expect(warnings).toEqual(new Array(3).fill(expect.stringMatching(/mean utilisation.*below/)));
});

test('the default periods get no warning', async () => {
  for (const tasks of [1, 10, 500])
    for (const utilization of [0.05, 1])
      expect((await drawn('uunifast', { tasks, utilization }, 1)).warnings).toEqual([]);
});

test('garrido overloads no CPU', async () => {
  const { sets, warnings } = await drawn('garrido', { cpus: 2, utilization: 1 });
  const cpus = sets.flatMap(({ tasks }) => [0, 1].map((at) => tasks.filter(({ cpu }) => cpu === at)));
  expect(cpus.filter((tasks) => isAbove(tasks, 1))).toEqual([]);
  expect(meanOf(sets)).toBeCloseTo(2, 6);
  expect(warnings).toEqual([]);
});

test('ravenscar-edf warns where adding tasks stops over 1% short', async () => {
  const low = await drawn('ravenscar-edf', { utilization: 0.1, job_overhead: 0 });
  expect(meanOf(low.sets)).toBeLessThan(0.099);
  expect(low.warnings).toEqual([expect.stringMatching(/reach: scale/)]);
  expect((await drawn('ravenscar-edf', { utilization: 0.1, job_overhead: 0, reach: 'scale' })).warnings).toEqual([]);
});

test('mc-frames has exactly the work asked for, or warns', async () => {
  const { sets, warnings } = await drawn('mc-frames', { cores: 1, load: 0.29, frames: 8 });
  const works = sets.map(({ tasks }) => tasks.reduce((sum, { cLo, frames }) => sum + (cLo * 8) / frames, 0));
  expect(new Set(works)).toEqual(new Set([232]));
  expect(warnings).toEqual([]);
  expect((await drawn('mc-frames', { cores: 1, load: 0.55, frame: 10 })).warnings).toHaveLength(1);
});

test('mc-dag warns of graphs above u_lo, and only then', async () => {
  for (const [u_lo, choices, isOver] of [
    [4, 'paper', true],
    [4.01, 'program', true],
    [7, 'program', false],
  ]) {
    const { sets, warnings } = await drawn('mc-dag', { u_lo, u_hi: 2, choices, filter: 'none' });
    const above = sets.some(({ tasks }) => tasks.reduce((sum, { cLo }) => sum + cLo, 0) > 30 * u_lo);
    expect([above, warnings.length > 0]).toEqual([isOver, isOver]);
  }
});
