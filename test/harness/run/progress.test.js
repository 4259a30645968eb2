import { expect, test } from 'vitest';
import { lab } from '../../support/lab.js';

test('a long trial reports its progress before it ends', async () => {
  const spec = {
    name: 'long',
    generator: { use: 'inline', with: { tasks: [{ period: 10, wcet: 1 }] } },
    variants: { only: { use: 'simulator', with: { policy: 'fp', horizon: 1e11 } } },
  };
  const stop = new AbortController();
  const seen = [];
  const onProgress = (progress) => {
    if (progress.underWay > (seen.at(-1)?.underWay ?? 0)) seen.push(progress);
    if (seen.length === 2) stop.abort(new Error('enough'));
  };
  await expect(lab().run(spec, { signal: stop.signal, onProgress })).rejects.toThrow('enough');
  expect(seen[1]).toMatchObject({ done: 0, total: 1 });
  expect(seen[1].underWay).toBeLessThan(1);
});
