import { parse } from 'csv-parse/sync';
import { lab } from './lab.js';

export const ODD = "=a<'%_.[";
const SOURCE = `import { defineBackend, z } from 'schedlab';
export default defineBackend({
  description: '', takes: 'nothing', kind: 'computed', parameters: z.object({ times: z.number(), load: z.number() }),
  metrics: { schedulable: { type: 'boolean' }, 'p99.9': { type: 'number', unit: 'us' } },
  run: (_, { times, load }, { sample }) => ({ schedulable: sample >= 2 * load, 'p99.9': times * load * (sample + 1) }),
});`;

/** Ten samples of a known series: 1 to 10 times the load, and twice that for the second variant. */
export async function drawn(figures, more) {
  const self = lab({ 'known.ts': SOURCE });
  const variant = (times) => ({ use: './known.ts', with: { times, load: '$load' } });
  await self.run({
    samples: 10,
    matrix: { load: [1, 4] },
    variants: { base: variant(1), [ODD]: variant(2) },
    figures,
    ...more,
  });
  return { ...self, csv: (name) => parse(self.read(`results/lab/${name}.csv`), { columns: true, cast: true }) };
}
