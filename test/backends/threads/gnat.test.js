import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { runProgram } from '../../../dist/index.js';
import { needs } from '../../support/tools.js';

needs('gnatmake');

const SOURCES = fileURLToPath(new URL('gnat', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'gnat-scenarios-'));
afterAll(() => rmSync(cwd, { recursive: true }));

/** The differences that docs/threads.md lists, as [GNAT's outcome, ours]. */
const DOCUMENTED = {
  conditionalCount: ['over 0 went', '1 went over'],
  finishedServer: ['1:tasking_error', 'refused'],
};

const byName = (lines) => Object.fromEntries(lines.map((line) => line.split('= ')));
const execute = (command, args, timeout) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', timeout, killSignal: 'SIGKILL' });

function underGnat(queuing) {
  const flags = ['-q', '-gnatwa', '-gnatwe', `-gnatec=${join(SOURCES, 'blocking.adc')}`, `-aI${SOURCES}`];
  execute('gnatmake', [...flags, join(SOURCES, `by_${queuing}.adb`)], 120_000);
  return byName(execute(`./by_${queuing}`, [], 60_000).trim().split('\n'));
}

test.each([
  ['fifo', '1 2 3 4 5'],
  ['priority', '2 4 3 1 5'],
])('with %s queuing, both kinds of service give the outcomes of GNAT', { timeout: 300_000 }, async (queuing, order) => {
  const expected = underGnat(queuing);
  expect(expected.queueOrder).toBe(order);
  for (const [name, [gnat, ours]] of Object.entries(DOCUMENTED)) {
    expect(expected[name], name).toBe(gnat);
    expected[name] = ours;
  }
  for (const service of ['proxy', 'self-service']) {
    const program = new URL('gnat/program.js', import.meta.url);
    const { results } = await runProgram(program, { queuing, service }, { timeoutMs: 60_000 });
    expect(byName(results[1]), service).toEqual(expected);
  }
});
