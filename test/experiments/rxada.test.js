import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const SOURCES = resolve('experiments/rxada');
const hasAda = spawnSync('gnatmake', ['--version']).status === 0;
const cwd = mkdtempSync(join(tmpdir(), 'rxada-'));
const run = (command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', timeout: 120_000 });

afterAll(() => rmSync(cwd, { recursive: true }));

test.runIf(hasAda)('the library keeps the contract', () => {
  run('gnatmake', '-q', `-aI${SOURCES}`, join(SOURCES, 'main.adb'));
  const lines = run('./main').trim().split('\n');
  const seen = Object.assign(...lines.map((line) => JSON.parse(line)));
  expect(seen).toMatchObject({
    produced_unsubscribed: 0,
    first_count: 20,
    second_count: 20,
    broken_histories: 0,
    overlapping: 0,
    elsewhere: 0,
    elsewhere_after_hop: 20,
  });
  expect(seen.calls_after_cancelling).toBeLessThanOrEqual(1);
  expect(() => run('./main', '0', '1', '1', '1')).toThrow('expected a whole number from 1');
});

test.runIf(hasAda)('the mismatched chain compiles without its last stage', () => {
  const source = readFileSync(join(SOURCES, 'mismatched.adb'), 'utf8');
  writeFileSync(join(cwd, 'mismatched.adb'), source.replace(/Unused : .*/, ''));
  expect(() => run('gnatmake', '-q', '-u', '-gnatc', `-aI${SOURCES}`, 'mismatched.adb')).not.toThrow();
});
