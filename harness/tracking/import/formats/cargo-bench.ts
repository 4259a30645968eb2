import type { TextFormat } from '../format.ts';
import { timeWithin } from '../imported.ts';

const NUMERAL = String.raw`(\d[\d,]*(?:\.\d+)?)`;
const RESULT = new RegExp(String.raw`^bench:\s+${NUMERAL} (\w+)/iter \(\+/- ${NUMERAL}\)(?: = (\d+) MB/s)?`, 'm');

/** Rust's own harness, and criterion's `--output-format bencher`. */
export const cargoBench: TextFormat = {
  tool: 'cargo bench',
  mark: /^test .+ \.\.\. (?:bench:|FAILED)|^bench: +\d|^running \d+ tests?$/m,
  read(text, run, { warn }) {
    // Other output may come between a name and its result.
    const parts = text.split(/^test (.+?) +\.\.\.(?: |$)/m);
    for (let at = 1; at < parts.length; at += 2) {
      const rest = parts[at + 1];
      const result = RESULT.exec(rest);
      if (!result && /^(ok|ignored)\b/m.test(rest)) continue;
      const name = run.unusedName(parts[at], {}, warn);
      if (!result) {
        run.fail(name, {}, rest.startsWith('FAILED') ? 'failed' : 'it ended without a result');
        continue;
      }
      const [, time, unit, range, rate] = result;
      run.add(
        name,
        {},
        {
          ...timeWithin(numberOf(time), numberOf(range), unit),
          ...(rate && { throughput: { value: Number(rate), unit: 'MB/s', gate: false } }),
        },
      );
    }
  },
};

function numberOf(numeral: string): number {
  return Number(numeral.replaceAll(',', ''));
}
