import { closest } from '../../model/checking/suggest.ts';
import { InputError, type Path } from '../../model/errors.ts';
import { canonical } from '../system/hash.ts';
import type { Factors } from './references.ts';
import type { Spec } from './schema.ts';

/** A factor that nothing refers to only repeats rows. Most often it is a misspelling of one that is used. */
export function checkUnused(spec: Spec, points: readonly Factors[], warn: (path: Path, message: string) => void): void {
  const references = canonical([spec.samples, spec.generator, spec.variants]);
  const expressions = Object.values(spec.derive).join(' ');
  const names = Object.keys(points[0]).filter((name) => !(name in spec.derive));
  const used = names.filter(
    (name) => new RegExp(`\\$\\{?${name}\\b`).test(references) || new RegExp(`\\b${name}\\b`).test(expressions),
  );
  for (const name of names.filter((each) => !used.includes(each))) {
    const intended = closest(name, used);
    if (intended) throw new InputError(`nothing refers to this factor; did you mean ${intended}?`, ['matrix', name]);
    const others = new Set(points.map(({ [name]: _, ...rest }) => canonical(rest)));
    if (others.size < points.length)
      warn(['matrix', name], `nothing refers to $${name}, so each of its values repeats the same trials`);
  }
}
