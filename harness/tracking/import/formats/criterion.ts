import { InputError } from '../../../../model/errors.ts';
import { scaled, standardOf } from '../../../../model/time/quantity.ts';
import type { TextFormat } from '../format.ts';
import { timeWithin } from '../imported.ts';

/** The estimate lies between the ends of its interval. The percentages under `change:` do not match. */
const TIME = /^(.*?)\s*time: +\[(\d+\.?\d*) (\S+) (\d+\.?\d*) (\S+) (\d+\.?\d*) (\S+)\]/;
const PROGRESS = /^Benchmarking (.+?)(?:: (?:Warming up|Collecting|Analyzing|Profiling).*)?$/;

export const criterion: TextFormat = {
  tool: 'criterion',
  mark: /\btime: +\[\d+\.?\d* \S+ \d|^Benchmarking .+: Warming up/m,
  read(text, run, { origin, warn }) {
    let [previous, running] = ['', ''];
    for (const [at, line] of text.split('\n').entries()) {
      const [match, inline, ...figures] = TIME.exec(line) ?? [];
      if (match) {
        const [low, middle, high] = [0, 2, 4].map((each) => {
          const { unit, factor } = standardOf(figures[each + 1]);
          if (unit === 's') return scaled(Number(figures[each]), factor);
          const message = `expected a unit of time, got "${figures[each + 1]}"; was the file saved in another encoding?`;
          throw new InputError([{ place: { origin, line: at + 1 }, message }]);
        });
        // A long name has a line of its own.
        run.add(run.unusedName(inline.trim() || previous, {}, warn), {}, timeWithin(middle, (high - low) / 2, 's'));
        running = '';
      } else if (running && /thread '.*panicked at/.test(line)) {
        run.fail(running, {}, line.slice(line.indexOf("thread '")));
        running = '';
      } else if (line.trim() !== '') {
        running = PROGRESS.exec(line.trim())?.[1] ?? running;
        previous = PROGRESS.test(line.trim()) ? running : line.trim();
      }
    }
    if (running && !run.metrics.has(running)) run.fail(running, {}, 'it ended without a result');
  },
};
