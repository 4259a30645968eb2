import { escapeMarkup } from '../text/markup.ts';
import { counted } from '../text/phrases.ts';
import type { Table } from '../text/table.ts';
import { formatTable, markdownText } from '../text/table-formats.ts';
import type { MetricComparison } from './compare.ts';
import type { Comparison } from './comparison.ts';
import { PAIR_VERDICTS } from './judge-pair.ts';
import { amounts, caseTitle, percent, verdictWord } from './wording.ts';

/** A pull-request comment holds 65,536 characters. */
const MOST_ROWS = 200;

export function comparisonText(comparison: Comparison): string {
  const table = formatTable(tableOf(comparison.metrics), 'table');
  return [table, ...notesOf(comparison), ...meanOf(comparison), summaryOf(comparison)].join('\n');
}

export function comparisonMarkdown(comparison: Comparison): string {
  const { base, head, metrics, warnings } = comparison;
  const notable = metrics.filter(({ verdict }) => verdict === 'slower' || verdict === 'faster');
  const others = metrics.filter((metric) => !notable.includes(metric));
  const parts = [
    `### ${markdownText(head)} against ${markdownText(base)}`,
    `**${summaryOf(comparison)}**`,
    ...meanOf(comparison),
    ...warnings.map((warning) => `> Warning: ${markdownText(warning)}`),
    notable.length > 0 && formatTable(tableOf(notable), 'markdown'),
    notesOf(comparison)
      .map((note) => `- ${markdownText(note)}`)
      .join('\n'),
    others.length > 0 &&
      `<details><summary>${others.length} with no change found</summary>\n\n${formatTable(tableOf(others), 'markdown')}\n</details>`,
  ];
  return parts
    .filter((part) => typeof part === 'string' && part !== '')
    .map((part) => String(part).trimEnd())
    .join('\n\n');
}

export function comparisonJunit({ base, head, metrics, unpaired, regressions }: Comparison): string {
  const cases = [
    ...metrics.map((each) => ({
      ...each,
      name: `${caseTitle(each)}: ${each.metric}`,
      message:
        `${wordOf(each)}: ${amounts(each.base, each.head, each.unit).join(' to ')} ${percent(each.ratio)}`.trim(),
      skipped: each.verdict === 'too noisy to tell',
    })),
    ...unpaired.map((each) => ({ ...each, name: caseTitle(each), message: each.reason, skipped: !each.regression })),
  ];
  const lines = cases.map(({ experiment, name, message, regression, skipped }) => {
    const said = escapeMarkup(message);
    const inner = regression
      ? `<failure message="${said}"/>`
      : skipped
        ? `<skipped message="${said}"/>`
        : `<system-out>${said}</system-out>`;
    return `    <testcase classname="${escapeMarkup(experiment)}" name="${escapeMarkup(name)}">${inner}</testcase>`;
  });
  const counts = `tests="${cases.length}" failures="${regressions}" errors="0" skipped="${cases.filter(({ skipped }) => skipped).length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites>',
    `  <testsuite name="${escapeMarkup(`${head} against ${base}`)}" ${counts}>`,
    ...lines,
    '  </testsuite>',
    '</testsuites>',
  ].join('\n');
}

function wordOf({ verdict, base, head, unit }: MetricComparison): string {
  return verdictWord(verdict, base, head, unit);
}

function tableOf(metrics: readonly MetricComparison[]): Table {
  const rank = ({ regression, verdict }: MetricComparison): number =>
    regression ? -1 : PAIR_VERDICTS.indexOf(verdict);
  const rows = metrics
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MOST_ROWS)
    .map((each) => [
      caseTitle(each),
      each.metric,
      ...amounts(each.base, each.head, each.unit),
      percent(each.ratio),
      each.ratio?.toFixed(3) ?? '',
      each.exact
        ? 'exact'
        : (each.interval?.map((end) => (end < 1000 ? end.toFixed(3) : end.toExponential(0))).join(' to ') ?? ''),
      each.samples
        .map((count, side) => (each.failed[side] > 0 ? `${count} (${each.failed[side]} failed)` : count))
        .join(', '),
      each.verdict === 'slower' && !each.gates ? `${wordOf(each)} (does not gate)` : wordOf(each),
    ]);
  const more =
    metrics.length > MOST_ROWS ? [[`and ${metrics.length - MOST_ROWS} more: see --json`, ...Array(8).fill('')]] : [];
  return {
    columns: ['benchmark', 'metric', 'base', 'head', 'change', 'ratio', 'interval', 'samples', 'verdict'],
    rows: [...rows, ...more],
  };
}

function notesOf({ metrics, unpaired }: Comparison): string[] {
  const notes = [...new Set(metrics.flatMap(({ note }) => note ?? []))];
  const lone = unpaired.toSorted((a, b) => Number(b.regression) - Number(a.regression));
  return [
    ...notes.map((note) => `In ${metrics.filter((each) => each.note === note).length} of these: ${note}.`),
    ...lone.slice(0, 20).map((each) => `${caseTitle(each)}: ${each.reason}.`),
    ...(lone.length > 20 ? [`${lone.length - 20} more were not compared.`] : []),
  ];
}

function meanOf({ geometricMean, metrics }: Comparison): string[] {
  if (!geometricMean) return [];
  const { ratio, count } = geometricMean;
  const without = metrics.filter(({ gates }) => gates).length - count;
  const rest = without > 0 ? ` It leaves out ${without} with a value of 0 or less.` : '';
  return [`The geometric mean of ${counted(count, 'gating ratio')} is ${percent(ratio)}, where more is worse.${rest}`];
}

function summaryOf({ metrics, unpaired, regressions }: Comparison): string {
  const words = PAIR_VERDICTS.flatMap((verdict) =>
    metrics
      .filter((each) => each.verdict === verdict)
      .map(wordOf)
      .sort(),
  );
  const counts = [...new Set(words)].map((word) => `${words.filter((each) => each === word).length} ${word}`);
  const stillFailing = unpaired.filter(({ failing, regression }) => failing && !regression).length;
  const faults = [
    ...(regressions > 0 ? [counted(regressions, 'regression')] : []),
    ...(stillFailing > 0 ? [`${counted(stillFailing, 'benchmark')} failing on both sides`] : []),
  ];
  const outcome = faults.join(', and ') || 'No regression';
  return `${outcome}. ${counts.join(', ') || 'Nothing compared'}.`;
}
