import type { Table } from '../text/table.ts';
import { formatTable, markdownText } from '../text/table-formats.ts';
import type { Change, Changes } from './changes.ts';
import { shortName } from './runs.ts';
import { amounts, caseTitle, percent } from './wording.ts';

const KIND_REMARKS = { step: '', drift: ', as a drift', leap: ', in the latest runs' };

export function changesText(found: Changes): string {
  const table = found.changes.length > 0 ? [formatTable(changeTable(found.changes), 'table')] : [];
  return [...table, changesSummary(found), ...adviceOf(found)].join('\n');
}

export function changesMarkdown(found: Changes): string {
  const table = found.changes.length > 0 ? [formatTable(changeTable(found.changes), 'markdown').trimEnd()] : [];
  return ['### Changes over time', `**${changesSummary(found)}**`, ...table, ...adviceOf(found).map(markdownText)].join(
    '\n\n',
  );
}

export function changeTable(changes: readonly Change[]): Table {
  const rows = changes
    .toSorted((a, b) => Number(b.status === 'regression') - Number(a.status === 'regression'))
    .map((change) => [
      caseTitle(change),
      change.metric,
      ...amounts(change.before, change.after, change.unit),
      `${percent(change.ratio)} ${change.direction}${KIND_REMARKS[change.kind]}`.trim(),
      rangeOf(change),
      change.note ? `${change.status} (${change.note})` : change.status,
    ]);
  return { columns: ['benchmark', 'metric', 'before', 'after', 'change', 'range', 'status'], rows };
}

export function changesSummary({ changes, regressions, trends, runs, tooShort }: Omit<Changes, 'files'>): string {
  const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const outcome = regressions === 0 ? 'No open regression' : plural(regressions, 'open regression');
  const short =
    tooShort > 0
      ? ` ${tooShort} of them ${tooShort === 1 ? 'has' : 'have'} fewer than 6 runs, too few to show a change.`
      : '';
  return `${outcome}. ${plural(changes.length, 'change')} in ${plural(trends, 'trend')} over ${plural(runs, 'run')}.${short}`;
}

function rangeOf({ from, to, earliest, latest }: Change): string {
  const [likeliest, widest] = [
    [from, to],
    [earliest, latest],
  ].map((ends) => ends.map(shortName).join('..'));
  return likeliest === widest ? likeliest : `${likeliest}, or within ${widest}`;
}

function adviceOf({ changes }: Changes): string[] {
  const { to } = changes.find(({ status }) => status === 'regression') ?? {};
  return to ? [`To accept one: schedlab changes --accept ${to.commit ? shortName(to) : to.run_id} --reason "why"`] : [];
}
