import { InputError } from '../errors.ts';
import type { Random } from '../random.ts';

/** Each job holds `resource` for `length`, `count` times. */
export interface Section {
  readonly resource: string;
  readonly length: number;
  readonly count: number;
}

/** A stretch of plain execution, or a section with steps of its own. */
export type Step = number | { readonly resource: string; readonly body: readonly Step[] };

/** A section at any depth. Its length includes what is nested in it. */
export interface Access extends Section {
  /** The resource of the section directly around it. */
  readonly outer: string | null;
  readonly body: readonly Step[];
}

/** The part of a task that says what a job does. */
export interface Work {
  readonly wcet: number;
  readonly sections: readonly Section[];
  readonly body: readonly Step[] | null;
}

const MOST_PLACED = 100_000;

export function workOf(body: readonly Step[]): Work {
  const sections = body.flatMap((step) =>
    typeof step === 'number' ? [] : [{ resource: step.resource, length: lengthOf(step.body), count: 1 }],
  );
  return { wcet: lengthOf(body), sections, body };
}

export function lengthOf(body: readonly Step[]): number {
  return body.reduce((sum: number, step) => sum + (typeof step === 'number' ? step : lengthOf(step.body)), 0);
}

export function timeInSections({ sections }: Pick<Work, 'sections'>): number {
  return sections.reduce((sum, { length, count }) => sum + length * count, 0);
}

/** The task's own steps; or else its sections in the order given, with equal gaps before, between and after them. */
export function bodyOf(work: Work): readonly Step[] {
  if (work.body) return work.body;
  const total = work.sections.reduce((sum, { count }) => sum + count, 0);
  if (total > MOST_PLACED) throw new InputError(`a job has ${total} sections, more than the limit of ${MOST_PLACED}`);
  const sections = work.sections.flatMap(({ resource, length, count }) =>
    new Array<Step>(count).fill({ resource, body: [length] }),
  );
  const outside = work.wcet - timeInSections(work);
  // What does not divide evenly goes to the first gaps.
  const gap = (index: number): number => Math.floor(outside / (total + 1)) + Number(index < outside % (total + 1));
  return interleave(
    sections,
    Array.from({ length: total + 1 }, (_, index) => gap(index)),
  );
}

/** Gap, section, gap, ..., gap, without the empty gaps. */
export function interleave(sections: readonly Step[], gaps: readonly number[]): Step[] {
  return gaps.flatMap((gap, index) => [gap, sections[index] ?? 0]).filter((step) => step !== 0);
}

/** Cuts `total` at random into one more gap than there are sections. */
export function gapsAround(sections: number, total: number, random: Random): number[] {
  const cuts = Array.from({ length: sections }, () => random.integer(0, total)).sort((a, b) => a - b);
  return [...cuts, total].map((cut, index) => cut - (cuts[index - 1] ?? 0));
}

export function accessesOf({ sections, body }: Work): Access[] {
  if (body) return accessesIn(body, null);
  return sections.map(({ resource, length, count }) => ({ resource, length, count, outer: null, body: [length] }));
}

export function isNested({ body }: Work): boolean {
  return (
    body?.some((step) => typeof step !== 'number' && step.body.some((inner) => typeof inner !== 'number')) ?? false
  );
}

export function mapBody(body: readonly Step[], convert: (length: number) => number): Step[] {
  return body.map((step) =>
    typeof step === 'number' ? convert(step) : { resource: step.resource, body: mapBody(step.body, convert) },
  );
}

function accessesIn(body: readonly Step[], outer: string | null): Access[] {
  return body.flatMap((step) => {
    if (typeof step === 'number') return [];
    const { resource } = step;
    return [
      { resource, length: lengthOf(step.body), count: 1, outer, body: step.body },
      ...accessesIn(step.body, resource),
    ];
  });
}
