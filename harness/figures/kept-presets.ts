import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PRESET_NAMES, type PresetName } from '../spec/figure-formats.ts';

// A PDF or PNG that `plot --preset` fitted to a place in a paper keeps that width when its data change.

/** Its two words are the preset that was asked for, and any that the spec gave the figure at that time. */
const noteOf = (picture: string): string => join(dirname(picture), `.${basename(picture)}.preset`);

/** Without a preset, forgets the one that was kept. */
export function keepPreset(picture: string, preset?: PresetName, own?: PresetName): void {
  if (preset) writeFileSync(noteOf(picture), wordsOf(preset, own));
  else rmSync(noteOf(picture), { force: true });
}

/** A later edit of the figure's own preset overrules it. */
export function keptPreset(picture: string, own?: PresetName): PresetName | undefined {
  try {
    const note = readFileSync(noteOf(picture), 'utf8');
    return PRESET_NAMES.find((preset) => note === wordsOf(preset, own));
  } catch {
    return undefined;
  }
}

function wordsOf(preset: PresetName, own?: PresetName): string {
  return `${preset} ${own ?? 'none'}\n`;
}
