import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { backend, counts, plugInSpec } from '../../support/project.js';

/** The answer comes from a program that the plug-in starts, which no identity covers. */
async function answered() {
  const self = lab({ answer: '1' });
  self.write(
    'mine.ts',
    `import { execFileSync } from 'node:child_process';\n${backend(
      `return { result: Number(execFileSync('sh', ['-c', 'sleep 0.03; cat "$0"', ${JSON.stringify(self.path('answer'))}])) };`,
    )}`,
  );
  await self.run(plugInSpec({ samples: 20 }));
  self.write('answer', '2');
  self.warnings.length = 0;
  return {
    ...self,
    again: (options) => self.run(plugInSpec({ samples: 20 }), options),
    answers: () => self.rows('select result, count(*) as n from trials group by all'),
    mixtures: () => self.warnings.splice(0).filter((message) => message.includes('may be mixed')),
  };
}

test('what an interrupted --force did not reach is warned of, and computed by the next run', async () => {
  const { again, answers, mixtures, common, path } = await answered();
  const stop = new AbortController();
  const onProgress = ({ done }) => done > 0 && stop.abort();
  await expect(again({ force: true, signal: stop.signal, onProgress })).rejects.toThrow();
  await check(undefined, common);
  expect(mixtures()).toHaveLength(1);
  const old = (await answers()).find(({ result }) => result === 1).n;
  expect(mixtures()).toEqual([expect.stringContaining(`has ${old} trial`)]);
  expect(await again()).toMatchObject(counts(old, 20 - old));
  rmSync(path('results/schedlab.duckdb'));
  expect(await answers()).toEqual([{ result: 2, n: 20 }]);
  expect(mixtures()).toEqual([]);
});

test('samples beyond those of a forced run are not reused', async () => {
  const { again, answers, mixtures } = await answered();
  await again({ force: true, set: ['samples=5'] });
  expect(await answers()).toEqual([{ result: 2, n: 5 }]);
  expect(await again()).toMatchObject(counts(15, 5));
  expect(await answers()).toEqual([{ result: 2, n: 20 }]);
  expect(mixtures()).toEqual([]);
});

test("forced shards in one folder keep each other's results", async () => {
  const { again, answers } = await answered();
  for (const shard of ['1/2', '2/2']) await again({ force: true, shard });
  expect(await again()).toMatchObject(counts(0, 20));
  expect(await answers()).toEqual([{ result: 2, n: 20 }]);
});
