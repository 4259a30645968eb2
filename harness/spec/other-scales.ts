import { isMapping } from '../../model/checking/validate.ts';
import { merge, valueAt } from './overrides.ts';
import { type Claim, claimSchema, type Spec } from './schema.ts';

const wording = claimSchema.pick({ statement: true, source: true, basis: true }).strip();

/** Adds, as not run, the claims that the file has only at other scales, so that every scale lists the same ones. */
export function withClaimsOfOtherScales(claims: Spec['claims'], file: unknown, scale?: string): Spec['claims'] {
  const scales = entriesOf(valueAt(file, ['scales']));
  const claimsAt = (name?: string): [string, unknown][] =>
    entriesOf(valueAt(name === undefined ? file : merge(file, valueAt(file, ['scales', name])), ['claims']));
  const here = new Set(claimsAt(scale).map(([name]) => name));
  const all = new Map<string, Claim>();
  for (const other of [undefined, ...scales.map(([name]) => name)]) {
    for (const [name, written] of claimsAt(other)) {
      if (all.has(name)) continue;
      if (Object.hasOwn(claims, name)) all.set(name, claims[name]);
      else if (!here.has(name)) {
        const remedy = other === undefined ? 'without --scale' : `with --scale ${other}`;
        const reason = `${scale === undefined ? 'The default' : `The ${scale}`} scale leaves it out; run it ${remedy}.`;
        // A mistake in another scale is reported when that scale is chosen.
        all.set(name, { basis: 'own', ...wording.safeParse(written).data, verdict: 'not-run', reason });
      }
    }
  }
  return { ...Object.fromEntries(all), ...claims };
}

function entriesOf(mapping: unknown): [string, unknown][] {
  return Object.entries(isMapping(mapping) ? mapping : {}).filter(([, value]) => isMapping(value));
}
