import type { Benchmark } from './benchmarks.ts';

/** The names of a failure that the tool lays on no benchmark and no package. */
export const WHOLE_RUN = { go: 'go test', cargo: 'cargo bench' } as const;

/** Whether a failure stored under the name of `whole` stood for `part`, which the tool did not get to name. */
export function standsFor(whole: Benchmark, part: Benchmark): boolean {
  const { variant, factors } = whole;
  if (whole.experiment !== part.experiment) return false;
  if (variant === WHOLE_RUN.go || variant === WHOLE_RUN.cargo) return true;
  if (factors.package !== part.factors.package) return false;
  if (variant === factors.package) return true;
  // Go adds the number of processors to the end of a name, and may leave it out of a failure.
  const stem = (name: string): string => name.replace(/-\d+$/, '');
  return (
    variant.startsWith('Benchmark') &&
    (stem(part.variant) === variant || [variant, stem(variant)].some((parent) => part.variant.startsWith(`${parent}/`)))
  );
}
