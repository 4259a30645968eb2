import { counted } from '../text/phrases.ts';
import type { ImportResult } from './import/types.ts';
import type { Pruned } from './prune.ts';

export function prunedText({ removed, reused }: Pruned, dryRun = false): string {
  const lines = removed.map(({ experiment, date, label }) => [date, experiment, label ?? ''].join('  ').trim());
  const stay = reused > 0 ? ` ${reused} more stay, as they are reused or may still be going.` : '';
  return [...lines, `${dryRun ? 'Would remove' : 'Removed'} ${counted(removed.length, 'run')}.${stay}`].join('\n');
}

export function importedLines({ runs, known, trials, metrics }: ImportResult): string[] {
  const added = `Imported ${counted(runs, 'run')} with ${counted(trials, 'trial')}. Metrics: ${metrics.join(', ') || 'none'}.`;
  return [...(runs > 0 ? [added] : []), ...(known > 0 ? [`${counted(known, 'run')} had been imported before.`] : [])];
}
