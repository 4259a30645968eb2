import { counted } from '../../text/phrases.ts';
import { markdownText } from '../../text/table-formats.ts';
import { changesMarkdown, changesText } from '../changes-formats.ts';
import { comparisonMarkdown, comparisonText } from '../compare-formats.ts';
import type { Tracked } from './types.ts';

export function trackedText(tracked: Tracked, history: string): string {
  const { changes, comparison } = tracked;
  const report = changes ? [changesText(changes), `The trends are in ${changes.files[0]}.`] : [];
  return [...report, ...(comparison ? [comparisonText(comparison)] : []), outcomeOf(tracked, history)].join('\n');
}

export function trackedMarkdown(tracked: Tracked, history: string): string {
  const { changes, comparison } = tracked;
  const report = changes ? changesMarkdown(changes) : comparison && comparisonMarkdown(comparison);
  return `${report}\n\n${markdownText(outcomeOf(tracked, history))}`;
}

function outcomeOf({ passed, failedClaims, comparison }: Tracked, history: string): string {
  const claims = failedClaims > 0 ? `${counted(failedClaims, 'claim')} failed. ` : '';
  const kept = comparison
    ? `${comparison.head} is not the main line, so ${history} stays as it was`
    : `The history is saved in ${history}`;
  return `${claims}The gate ${passed ? 'passes' : 'fails'}. ${kept}.`;
}
