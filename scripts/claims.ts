import { parseArgs } from 'node:util';
import { built } from './built.ts';
import { auditClaims } from './claim-rules.ts';

const { InputError } = await built<typeof import('../model/errors.ts')>('model/errors.js');

// Usage: claims.ts [PAPER] [--results FOLDER] [--scale NAME] [--own] [--verbose]

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    results: { type: 'string' },
    scale: { type: 'string' },
    own: { type: 'boolean' },
    verbose: { type: 'boolean' },
  },
});

try {
  const audits = await auditClaims(positionals[0], {
    ...values,
    onWarning: (text) => console.warn(`warning: ${text}`),
  });
  for (const { experiment, claim, faults, turnedBy } of audits) {
    for (const fault of faults) console.log(`${experiment} ${claim}: ${fault}`);
    if (values.verbose && turnedBy) console.log(`${experiment} ${claim}: differs with ${turnedBy}`);
  }
  const faulty = audits.filter(({ faults }) => faults.length > 0).length;
  const turned = audits.filter(({ turnedBy }) => turnedBy).length;
  console.log(`Of ${audits.length} claims, ${turned} hold and were seen to fail, and ${faulty} break a rule.`);
  process.exitCode = faulty > 0 ? 1 : 0;
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
