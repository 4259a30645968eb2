/** A unit as a multiple of its standard one: `ms` is 0.001 `s`, and `ops/ms` 1000 `ops/s`. */
export interface Standard {
  readonly unit: string;
  readonly factor: number;
}

const TIMES: [RegExp, number][] = [
  [/^(ps|picos(econds?)?)$/, 1e-12],
  [/^(ns|nsecs?|nanos(econds?)?)$/, 1e-9],
  [/^([uµμ]s(ecs?)?|micros(econds?)?)$/, 1e-6],
  [/^(ms|msecs?|millis(econds?)?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(mins?|minutes?)$/, 60],
  [/^(h|hours?)$/, 3600],
];
const SIZE = /^(?:(k|m|g|t)(?:(i)(?:bi)?|ilo|ega|iga|era|(ebi))?)?(?:b|bytes?)$/i;
const PER_CALL = /^(op|ops|iter|iteration|it|call)$/;

/** A unit that we do not know stands for itself. */
export function standardOf(written = ''): Standard {
  const text = written.trim().replace(/\s+per\s+/i, '/');
  const [above, below, ...more] = text.split('/').map((part) => simple(part.trim()));
  if (more.length > 0) return { unit: text, factor: 1 };
  if (/^[kmg]?hz$/i.test(text) && text !== 'mHz')
    return { unit: 'ops/s', factor: 1000 ** (text.length > 2 ? 'kmg'.indexOf(text[0].toLowerCase()) + 1 : 0) };
  if (!below || PER_CALL.test(below.unit)) return above;
  return {
    unit: `${PER_CALL.test(above.unit) ? 'ops' : above.unit}/${below.unit}`,
    factor: above.factor / below.factor,
  };
}

/** More is better of something per second, and less of anything else. */
export function directionOf(unit: string | undefined): 'lower' | 'higher' {
  return /^(?!s\/).*\/s$|^([kmgt]?(flops|iops|bps|ips)|fps|qps|rps|tps|score|points)$/.test(standardOf(unit).unit)
    ? 'higher'
    : 'lower';
}

/** Without the stray last digit that a power of ten leaves in binary. */
export function scaled(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}

function simple(text: string): Standard {
  const time = TIMES.find(([pattern]) => pattern.test(text.toLowerCase()));
  if (time) return { unit: 's', factor: time[1] };
  // A small b after a capital is bits.
  const size = /^[KMGT]i?b$/.test(text) ? null : SIZE.exec(text);
  if (!size)
    return { unit: text === '%' ? 'percent' : text.toLowerCase().replace(/^([kmgt]i?)b$/, '$1bit'), factor: 1 };
  const power = size[1] ? 'kmgt'.indexOf(size[1].toLowerCase()) + 1 : 0;
  return { unit: 'bytes', factor: (size[2] || size[3] ? 1024 : 1000) ** power };
}
