import { closest } from '../checking/suggest.ts';
import { Duration, type Unit } from '../time/time.ts';

const ALIASES = {
  name: 'name task taskname id taskid tid',
  wcet: 'wcet c ci e cost execution executiontime exectime computation computationtime worstcaseexecutiontime capacity',
  period: 'period t ti mit interarrival interarrivaltime',
  deadline: 'deadline d di relativedeadline',
  priority: 'priority prio pri',
  cpu: 'cpu core processor partition',
  offset: 'offset o oi phase phi φ',
  jitter: 'jitter j ji releasejitter',
  blocking: 'blocking b bi blockingtime',
  preemptive: 'preemptive',
  set: 'set taskset setid tasksetid',
  cpus: 'cpus',
};

export type Field = keyof typeof ALIASES;
export const TIME_FIELDS: readonly Field[] = ['period', 'wcet', 'deadline', 'offset', 'jitter', 'blocking'];

export interface Column {
  readonly header: string;
  readonly field: Field | undefined;
  /** What the header gives as the unit, whether we know it or not. */
  readonly unitText: string | undefined;
  readonly unit: Unit | undefined;
}

const BY_ALIAS = new Map(
  Object.entries(ALIASES).flatMap(([field, all]) => all.split(' ').map((alias) => [alias, field as Field])),
);
const WITH_UNIT = /^(.+?)\s*(?:[([]\s*(?:in )?(.+?)\s*[)\]]|[_ /](ns|[uµμ]s|ms|s|ticks?))$/;

/** Ignores letter case, spaces and underscores, and splits off a unit, as in `WCET (us)` or `period_ms`. */
export function columnsOf(headers: readonly string[]): Column[] {
  const parts = headers.map((header) => {
    const [, name = header, bracketed, suffix] = WITH_UNIT.exec(header.toLowerCase()) ?? [];
    const key = name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
    // In "Period (T)" the brackets hold a symbol.
    const isSymbol = BY_ALIAS.has(bracketed) && BY_ALIAS.get(bracketed) === BY_ALIAS.get(key);
    return { header, key, unitText: isSymbol ? undefined : (bracketed ?? suffix) };
  });
  // Some books write P for the period, and others for the priority.
  const hasPeriod = parts.some(({ key }) => BY_ALIAS.get(key) === 'period');
  return parts.map(({ header, key, unitText }) => {
    const field = key === 'p' || key === 'pi' ? (hasPeriod ? 'priority' : 'period') : BY_ALIAS.get(key);
    return {
      header,
      field,
      unitText,
      unit: unitText ? Duration.parse(`1${unitText.replace(/ec$/, '')}`)?.unit : undefined,
    };
  });
}

/** The field that an unknown header is probably a slip for. */
export function intendedField(header: string): string | undefined {
  return closest(header, ['period', 'deadline', 'priority', 'offset', 'jitter', 'blocking']);
}
