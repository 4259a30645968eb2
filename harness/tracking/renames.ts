import { InputError } from '../../model/errors.ts';

/** From a variant's stored name to its latest one. */
export type Rename = (variant: string) => string;

/** A name may itself hold `=`, so the cut is the one that leaves most names that are known. */
export function splitRename(text: string, known: ReadonlySet<string>): [old: string, current: string] {
  const cuts = [...text.matchAll(/(?<=.)=(?=.)/gs)].map(({ index }): [string, string] => [
    text.slice(0, index),
    text.slice(index + 1),
  ]);
  if (cuts.length === 0) throw new InputError(`--rename ${text}: expected OLD=NEW, as in parse=parse_json`);
  const score = (names: string[]): number => names.filter((name) => known.has(name)).length;
  return cuts.toSorted((a, b) => score(b) - score(a))[0];
}

/** Follows a benchmark that was renamed more than once. */
export function renameOf(pairs: ReadonlyMap<string, string>): Rename {
  const latest = new Map<string, string>();
  for (const [old, next] of pairs) {
    const chain = [old];
    for (let name: string | undefined = next; name !== undefined; name = pairs.get(name)) {
      if (chain.includes(name))
        throw new InputError(`the renamings ${[...chain, name].join(' to ')} form a circle; keep only the last`);
      chain.push(name);
    }
    latest.set(old, chain[chain.length - 1]);
  }
  return (variant) => latest.get(variant) ?? variant;
}
