import { amounts, caseTitle, percent } from '../wording.ts';
import { short } from './search.ts';
import type { Bisection } from './types.ts';

export function bisectionText({ commit, subject, untested, metrics }: Bisection, good: string, bad: string): string {
  if (commit === null) return `No gating metric was found to be worse at ${bad} than at ${good}.`;
  const lines = metrics.map((each) =>
    `  ${caseTitle(each)}: ${each.metric} ${amounts(each.base, each.head, each.unit).join(' to ')} ${percent(each.ratio)}`.trimEnd(),
  );
  const doubt = `It may instead be one of these, which could not run: ${untested.map(short).join(', ')}.`;
  return [`The first worse commit is ${commit}: ${subject}`, ...lines, ...(untested.length > 0 ? [doubt] : [])].join(
    '\n',
  );
}
