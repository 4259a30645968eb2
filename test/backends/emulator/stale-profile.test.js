import { expect, test } from 'vitest';
import { calibrate, validate } from '../../../dist/index.js';
import { needsEmulator } from '../../support/emulator.js';
import { lab } from '../../support/lab.js';

needsEmulator();

test('a profile draws a warning only if it was measured on another kernel', async () => {
  const set = { unit: 'us', tasks: [{ period: 1000, wcet: 200 }] };
  const { write, path, common, warnings } = lab({
    'set.yaml': set,
    'spec.yaml': {
      name: 'lab',
      generator: { use: 'file', with: { path: 'set.yaml' } },
      variants: {
        bound: { use: 'analysis', with: { test: 'fp-rta', profile: 'kernel.yaml' } },
        kernel: { use: 'emulator', with: { policy: 'fp' } },
      },
    },
  });
  const warningsWith = async (profile) => {
    write('kernel.yaml', profile);
    await validate(path('spec.yaml'), common);
    return warnings.splice(0);
  };
  const { kernel_sha256, ...byHand } = await calibrate(set, { policy: 'fp' });
  expect(kernel_sha256).toMatch(/^[0-9a-f]{64}$/);
  expect(await warningsWith({ ...byHand, kernel_sha256 })).toEqual([]);
  expect(await warningsWith(byHand)).toEqual([]);
  expect(await warningsWith({ ...byHand, kernel_sha256: 'f'.repeat(64) })).toEqual([
    expect.stringMatching(/kernel\.yaml was measured on another kernel/),
  ]);
});
