import type { Factors } from '../spec/references.ts';
import { caseTitle } from './wording.ts';

/** What is followed from run to run. */
export interface Benchmark {
  readonly experiment: string;
  readonly variant: string;
  readonly factors: Factors;
}

/** A pattern is a variant's name, with or without the experiment and factors as reports print them. `*` matches any text. */
export function matcherOf(pattern: string): (benchmark: Benchmark) => boolean {
  const parts = pattern.split('*');
  return (benchmark) => {
    const { experiment, variant } = benchmark;
    const title = caseTitle(benchmark);
    const names = [variant, `${experiment}: ${variant}`, title.slice(`${experiment}: `.length), title];
    return names.some((name) => fits(name, parts));
  };
}

/** Whether the text is these parts, with anything between them. */
function fits(text: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined || !text.startsWith(first)) return text === first && last === undefined;
  let end = first.length;
  for (const part of rest) {
    const at = text.indexOf(part, end);
    if (at < 0) return false;
    end = at + part.length;
  }
  return text.slice(end).endsWith(last);
}
