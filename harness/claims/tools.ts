import { suggest } from '../../model/checking/suggest.ts';

type Tools = Readonly<Record<string, string>>;

/** Words for each tool that a claim names and that its run has in another version, or does not know. */
export function compareTools(recorded: Tools, present: Tools): { changed: string[]; unknown: string[] } {
  const names = Object.keys(present);
  const changed: string[] = [];
  const unknown: string[] = [];
  for (const [name, version] of Object.entries(recorded)) {
    const meant = names.includes(name) ? [name] : names.filter((each) => each.startsWith(name));
    // A misspelt name must not excuse a claim for ever.
    if (meant.length === 0) unknown.push(`its run has no tool "${name}"; ${suggest(name, names)}`);
    else if (!meant.some((each) => hasVersion(present[each], version)))
      changed.push(`${name} ${version}, where this run has ${present[meant[0]]}`);
  }
  return { changed, unknown };
}

/** 12.2 is in "GNATMAKE 12.2.0", and not in 12.20 or 4.12.2. */
function hasVersion(text: string, version: string): boolean {
  return new RegExp(`(?<![\\d.])${version.replace(/[^\w\s]/g, '\\$&')}(?!\\d)`).test(text);
}
