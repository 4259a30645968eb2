import { readFileSync } from 'node:fs';
import { readResults } from '../../dist/harness/tracking/import/read-results.js';
import { project } from './project.js';

export const fixture = (name) => readFileSync(new URL(`../fixtures/imports/${name}`, import.meta.url), 'utf8');

/** What the readers make of a file, with no store: the mean of each metric of each benchmark, and the failures. */
export function readings(content) {
  const file = typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content);
  const warnings = [];
  const runs = readResults(project({ file }).path('file'), [], (message) => warnings.push(message));
  const [values, failed] = [[], []];
  for (const run of runs) {
    for (const { variant, factors, trials } of run.cases.values()) {
      if (trials.some(({ status }) => status === 'failed')) failed.push({ variant, factors });
      for (const [metric, { unit, better, gate = true }] of run.metrics.get(variant) ?? []) {
        const samples = trials.flatMap((trial) => trial.get?.(metric) ?? []);
        if (samples.length === 0) continue;
        const value = Number((samples.reduce((a, b) => a + b) / samples.length).toPrecision(10));
        values.push({
          variant,
          factors,
          metric,
          unit,
          better,
          gates: gate && better !== undefined,
          value,
          samples: samples.length,
        });
      }
    }
  }
  return { values, failed, warnings, gating: values.filter(({ gates }) => gates), origin: runs[0].origin };
}
