import { counted } from '../text/phrases.ts';
import type { Table } from '../text/table.ts';
import { formatTable, markdownText } from '../text/table-formats.ts';
import type { Absence } from './attendance.ts';
import type { Change, Changes } from './changes.ts';
import { shortName } from './runs.ts';
import { amounts, caseTitle, percent, verdictWord } from './wording.ts';

const KIND_REMARKS = { step: '', drift: ', as a drift', leap: ', in the latest runs' };

const MOST_ABSENCES = 20;
const NIGHTS_REMEMBERED = 30;

export function changesText(found: Changes): string {
  const table = found.changes.length > 0 ? [formatTable(changeTable(found.changes), 'table')] : [];
  return [...table, ...absenceLines(found.absent), changesSummary(found), ...adviceOf(found)].join('\n');
}

export function changesMarkdown(found: Changes): string {
  const table = found.changes.length > 0 ? [formatTable(changeTable(found.changes), 'markdown').trimEnd()] : [];
  const lines = [...absenceLines(found.absent), ...adviceOf(found)].map(markdownText);
  return ['### Changes over time', `**${changesSummary(found)}**`, ...table, ...lines].join('\n\n');
}

export function changeTable(changes: readonly Change[]): Table {
  const rows = changes
    .toSorted((a, b) => Number(b.status === 'regression') - Number(a.status === 'regression'))
    .map((change) => [
      caseTitle(change),
      change.metric,
      ...amounts(change.before, change.after, change.unit),
      `${percent(change.ratio)} ${verdictWord(change.direction, change.before, change.after, change.unit)}${KIND_REMARKS[change.kind]}`.trim(),
      rangeOf(change),
      statusOf(change),
    ]);
  return { columns: ['benchmark', 'metric', 'before', 'after', 'change', 'range', 'status'], rows };
}

export function changesSummary({
  changes,
  absent,
  regressions,
  trends,
  runs,
  tooShort,
}: Omit<Changes, 'files'>): string {
  const failing = absent.filter(({ status }) => status === 'failing').length;
  const open = regressions === failing ? 'No open regression' : counted(regressions - failing, 'open regression');
  const outcome = failing > 0 ? `${counted(failing, 'failing benchmark')}. ${open}` : open;
  const short =
    tooShort > 0
      ? ` ${tooShort} of them ${tooShort === 1 ? 'has' : 'have'} fewer than 6 runs, too few to show a change.`
      : '';
  return `${outcome}. ${counted(changes.length, 'change')} in ${counted(trends, 'trend')} over ${counted(runs, 'run')}.${short}`;
}

/** Those that fail the gate come first. One that was retired long ago is left out. */
export function absenceLines(absent: readonly Absence[]): string[] {
  const lines = absent
    .filter(({ status, nights }) => status !== 'retired' || nights <= NIGHTS_REMEMBERED)
    .sort((a, b) => Number(b.status === 'failing') - Number(a.status === 'failing') || a.nights - b.nights)
    .map(({ metric, status, nights, last, ...benchmark }) => {
      const subject = `${metric === null ? '' : `${metric} of `}${caseTitle(benchmark)}`;
      const past = last
        ? `has had no value for ${counted(nights, 'night')}, since ${shortName(last)}`
        : 'has never worked';
      return `${subject} is ${status}: it ${past}.`;
    });
  const more = lines.length - MOST_ABSENCES;
  return more > 0 ? [...lines.slice(0, MOST_ABSENCES), `${more} more have no value: see --json.`] : lines;
}

function statusOf({ status, left, note }: Change): string {
  const remarks = [...(left === null ? [] : [`${percent(left)} is left`]), ...(note ? [note] : [])];
  return remarks.length > 0 ? `${status} (${remarks.join('; ')})` : status;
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
