import { claimTable } from '../claims/text.ts';
import type { Forecast } from '../plan/forecast.ts';
import type { TrialCounts } from '../store/records.ts';
import { counted, grouped, indented, titleOf } from '../text/phrases.ts';
import type { ExperimentResult } from './options.ts';

const OUTCOMES = { failed: 'failed', timeout: 'timed out', skipped: 'skipped' };

export function experimentSummary({ experiment, scale, counts, files, claims }: ExperimentResult): string {
  const shown = Object.entries(counts).filter(([name, count]) => count > 0 || name === 'computed' || name === 'reused');
  const lines = [
    `${titleOf(experiment, scale)}: ${shown.map(([name, count]) => `${grouped(count)} ${name}`).join(', ')}`,
  ];
  if (claims.length > 0) lines.push(claimTable(claims));
  return `${[...lines, ...files.map((file) => `  wrote ${file}`)].join('\n')}\n\n`;
}

export function failureLines({ experiment, failures }: ExperimentResult): string[] {
  const lines = failures.map(
    ({ variant, status, count, message }) =>
      `${experiment}: ${counted(count, 'trial')} of ${variant} ${OUTCOMES[status]}: ${message}`,
  );
  const sql = "from trials where status <> 'ok'";
  return lines.length > 0 ? [...lines, `  to list them: schedlab query "${sql}" --experiment ${experiment}`] : [];
}

export function forecastSummary({ experiment, scale, points, variants }: Forecast): string {
  const lines = variants.map(({ variant, reused, toRun }) => {
    const reasons = Object.entries(toRun).map(([reason, count]) => `${grouped(count)} to run (${reason})`);
    return `${variant}: ${reasons.join(', ') || 'nothing to run'}; ${grouped(reused)} stored`;
  });
  return `${titleOf(experiment, scale)}: ${counted(points, 'point')}\n${indented(lines.join('\n'))}\n`;
}

export function forecastTotals(forecasts: readonly Forecast[]): TrialCounts & { planned: number } {
  const variants = forecasts.flatMap((each) => each.variants);
  const reused = variants.reduce((sum, variant) => sum + variant.reused, 0);
  const planned = variants.flatMap(({ toRun }) => Object.values(toRun)).reduce((sum, count) => sum + count, 0);
  return { computed: 0, reused, failed: 0, skipped: 0, planned };
}
